import { Injectable } from '@nestjs/common';
import { Failure } from '#libs/contracts';
import { log } from '#libs/runtime';
import { ask, withQuery } from './ask.js';
import { readFeed } from './atom.js';
import { DataApi, type PageMark } from './data-api.js';
import type { Source } from './source.js';
import { SourceSettings } from './source.settings.js';
import type { YoutubeOffer } from './youtube-offer.js';

/** A playlist may grow at its end, so more than its first page is read. */
const MOST_PLAYLIST_PAGES = 20;

export interface Glance {
  readonly offers: readonly YoutubeOffer[];
  readonly marks: readonly PageMark[];
}

/** A look at a YouTube source that costs no yt-dlp run: by the Data API while it answers, or else by feed. */
@Injectable()
export class YoutubeGlance {
  constructor(
    private readonly api: DataApi,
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
    if (!this.settings.feedUrl) return undefined;

    const feed = await ask("YouTube's feed", withQuery(this.settings.feedUrl, { [`${kind}_id`]: sourceId }));
    if (feed.status === 200) return { offers: readFeed(feed.text), marks };
    // Healthy feeds answer 404 at times, so this never means that the source is gone.
    throw new Failure('unavailable', `YouTube's feed answered ${feed.status}. The next check asks again.`);
  }
}
