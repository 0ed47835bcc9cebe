import { Injectable } from '@nestjs/common';
import { type Identity, ListDueVideos } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { DAY_MS } from '#libs/runtime';
import { Chore } from '../chore.js';
import { SourceWatchSettings } from '../storage.settings.js';
import { allowanceOf } from './pace.js';
import { SourceWatchPacer } from './source-watch.pacer.js';
import { SourceWatcher } from './source.watcher.js';

const SITES_AT_ONCE = 3;
const LONGEST_LIST = 200;

/** Asks about the videos that have gone longest unchecked, as fast as each site's count of them calls for. */
@Injectable()
export class SourceWatchChore extends Chore {
  /** When each site that refused may be asked again. */
  private readonly coolUntil = new Map<string, number>([['local', Infinity]]);

  constructor(
    private readonly watcher: SourceWatcher,
    private readonly pacer: SourceWatchPacer,
    private readonly broker: Broker,
    private readonly settings: SourceWatchSettings,
  ) {
    super();
  }

  protected async round(signal: AbortSignal): Promise<void> {
    if (this.settings.days === 0) return;
    const lists = (await this.dueBySite()).values();
    // Each site has a clock of its own, so a long list on one need not hold up another.
    const work = async () => {
      for (const due of lists) await this.each(due, signal, (video) => this.check(video));
    };
    await Promise.all(Array.from({ length: SITES_AT_ONCE }, work));
  }

  private async dueBySite(): Promise<Identity[][]> {
    const { days, fixedPerRound } = this.settings;
    const since = new Date(Date.now() - days * DAY_MS).toISOString();
    const cooling = [...this.coolUntil.keys()].filter((site) => this.isCooling(site));
    const list = (limit: number, exceptSites: string[]) =>
      this.broker.call(ListDueVideos, { duty: 'source-check', since, limit, exceptSites });

    const watches = await this.pacer.current();
    if (fixedPerRound) return [await list(fixedPerRound, cooling)];
    const lists: Identity[][] = [];
    for (const watch of watches.filter(({ site }) => !cooling.includes(site))) {
      const limit = Math.min(allowanceOf(watch), LONGEST_LIST);
      const others = watches.filter((other) => other !== watch).map(({ site }) => site);
      if (limit > 0) lists.push(await list(limit, [...cooling, ...others]));
    }
    return lists;
  }

  private async check(video: Identity): Promise<void> {
    if (this.isCooling(video.site)) return;
    const { seen } = await this.watcher.check(video);
    if (seen.status !== 'rate_limited') return;
    this.coolUntil.set(video.site, seen.retryAt ? Date.parse(seen.retryAt) : Date.now() + this.pauseMs * 2);
  }

  private isCooling(site: string): boolean {
    return (this.coolUntil.get(site) ?? 0) > Date.now();
  }
}
