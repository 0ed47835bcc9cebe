import { Injectable } from '@nestjs/common';
import { type SiteWatch, TallySources } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { log } from '#libs/runtime';
import { gauge } from '#libs/runtime/service';
import { ChoreSettings, SourceWatchSettings } from '../storage.settings.js';
import { paceOf } from './pace.js';

/** Knows how fast each site must be asked, and tells when that cannot be done. */
@Injectable()
export class SourceWatchPacer {
  private latest = { at: -Infinity, sites: new Array<SiteWatch>() };

  constructor(
    private readonly broker: Broker,
    private readonly settings: SourceWatchSettings,
    private readonly chores: ChoreSettings,
  ) {
    gauge(
      'reprise_source_watch_sites_behind',
      'Sites with which the source watch does not keep up.',
      [],
      async () => [{ value: (await this.recent()).filter(({ problem }) => problem).length }],
    );
  }

  /** Counting reads every video's row, so pages and metrics make do with one count for each round. */
  async recent(): Promise<SiteWatch[]> {
    const isFresh = performance.now() - this.latest.at < this.chores.intervalSeconds * 1000;
    return isFresh ? this.latest.sites : this.current();
  }

  async current(): Promise<SiteWatch[]> {
    const { days, mostPerHour, fixedPerRound } = this.settings;
    if (days === 0) return [];
    const fixedPerHour = fixedPerRound && Math.ceil((fixedPerRound * 3_600) / this.chores.intervalSeconds);
    const sites = (await this.broker.call(TallySources, { days }))
      // An upload has no source.
      .filter(({ site }) => site !== 'local')
      .map((tally) => paceOf(tally, { days, mostPerHour, fixedPerHour }));

    const told = this.latest.sites.filter(({ problem }) => problem).map(({ site }) => site);
    for (const { site, problem } of sites) if (problem && !told.includes(site)) log.warn({ site }, problem);
    this.latest = { at: performance.now(), sites };
    return sites;
  }
}
