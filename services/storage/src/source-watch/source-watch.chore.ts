import { Injectable } from '@nestjs/common';
import { ListDueVideos } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { DAY_MS } from '#libs/runtime';
import { Chore } from '../chore.js';
import { SourceWatchSettings } from '../storage.settings.js';
import { SourceWatcher } from './source.watcher.js';

/** Asks about the videos that have gone longest unchecked, a few in each round. */
@Injectable()
export class SourceWatchChore extends Chore {
  /** When each site that refused may be asked again. */
  private readonly coolUntil = new Map<string, number>([['local', Infinity]]);

  constructor(
    private readonly watcher: SourceWatcher,
    private readonly broker: Broker,
    private readonly settings: SourceWatchSettings,
  ) {
    super();
  }

  protected async round(signal: AbortSignal): Promise<void> {
    const { days, checksPerRound: limit } = this.settings;
    if (days === 0) return;
    const since = new Date(Date.now() - days * DAY_MS).toISOString();
    const exceptSites = [...this.coolUntil.keys()].filter((site) => this.isCooling(site));
    const due = await this.broker.call(ListDueVideos, { duty: 'source-check', since, limit, exceptSites });
    await this.each(due, signal, async (video) => {
      if (this.isCooling(video.site)) return;
      const { seen } = await this.watcher.check(video);
      if (seen.status !== 'rate_limited') return;
      this.coolUntil.set(video.site, seen.retryAt ? Date.parse(seen.retryAt) : Date.now() + this.pauseMs * 2);
    });
  }

  private isCooling(site: string): boolean {
    return (this.coolUntil.get(site) ?? 0) > Date.now();
  }
}
