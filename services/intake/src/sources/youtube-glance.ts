import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Failure } from '#libs/contracts';
import { log } from '#libs/runtime';
import { SiteClocks } from '../pacing/site-clocks.js';
import { ask, withQuery } from './ask.js';
import { readFeed } from './atom.js';
import { DataApi, type PageMark } from './data-api.js';
import type { Source } from './source.js';
import { SourceSettings } from './source.settings.js';
import type { YoutubeOffer } from './youtube-offer.js';

/** A playlist may grow at its end, so more than its first page is read. */
const MOST_PLAYLIST_PAGES = 20;
/** Feeds cool down by themselves, since intake may have another address than the download pods. */
const FEEDS = 'youtube-feeds';

export interface Glance {
  readonly offers: readonly YoutubeOffer[];
  readonly marks: readonly PageMark[];
}

/** A look at a YouTube source that costs no yt-dlp run: by the Data API while it answers, or else by feed. */
@Injectable()
export class YoutubeGlance {
  constructor(
    private readonly api: DataApi,
    private readonly database: DataSource,
    private readonly clocks: SiteClocks,
    private readonly settings: SourceSettings,
  ) {}

  /** Undefined where there is no such way to look. */
  async at({ site, kind, sourceId }: Source, marks: readonly PageMark[]): Promise<Glance | undefined> {
    if (site !== 'youtube' || !sourceId) return undefined;
    if (this.api.isUsable) {
      try {
        return await (kind === 'channel'
          ? this.api.changes(sourceId.replace(/^UC/, 'UU'), marks, 1)
          : this.api.changes(sourceId, marks, MOST_PLAYLIST_PAGES));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        log.warn({ sourceId }, `${error.message} Checking without it.`);
      }
    }
    const { feedUrl } = this.settings;
    if (!feedUrl) return undefined;
    return { offers: await this.readFeedAt(withQuery(feedUrl, { [`${kind}_id`]: sourceId })), marks };
  }

  private async readFeedAt(url: URL): Promise<YoutubeOffer[]> {
    const db = this.database.manager;
    const until =
      (await this.clocks.coolingUntil(db, 'youtube')) ?? (await this.clocks.coolingUntil(db, FEEDS));
    if (until) throw new Failure('rate_limited', `YouTube is left alone until ${until.toISOString()}.`);

    const feed = await ask("YouTube's feed", url);
    if (feed.status === 200) return readFeed(feed.text);
    if (feed.status === 429) await this.clocks.cool(db, FEEDS, 'A feed answered 429.');
    // Healthy feeds answer 404 at times, so this never means that the source is gone.
    throw new Failure('unavailable', `YouTube's feed answered ${feed.status}. The next check asks again.`);
  }
}
