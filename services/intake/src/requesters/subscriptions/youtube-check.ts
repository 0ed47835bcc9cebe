import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Failure } from '#libs/contracts';
import { fetchReply, type HttpRequest, log, ProxySettings } from '#libs/runtime';
import { identifySource } from '#libs/sites';
import { SiteClocks } from '../../scheduling/pacing/site-clocks.js';
import type { Source } from '../channel-listings/source.js';
import { readFeed } from '../site-apis/atom.js';
import { DataApi, type PageMark } from '../site-apis/data-api.js';
import { unavailable, type YoutubeOffer } from '../site-apis/site-api.js';
import { SiteApiSettings } from '../site-apis/site-api.settings.js';

/** A playlist may grow at its end, so more than its first page is read. */
const MOST_PLAYLIST_PAGES = 20;
/** Feeds cool down by themselves, since intake may have another address than the download pods. */
const FEEDS = 'youtube-feeds';

export interface CheapCheck {
  readonly offers: readonly YoutubeOffer[];
  readonly marks: readonly PageMark[];
}

/** A look at a YouTube source that costs no yt-dlp run: by the Data API while it answers, or else by feed. */
@Injectable()
export class YoutubeCheck {
  constructor(
    private readonly api: DataApi,
    private readonly database: DataSource,
    private readonly clocks: SiteClocks,
    private readonly settings: SiteApiSettings,
    private readonly network: ProxySettings,
  ) {}

  /** Undefined where there is no such way to look. */
  async at(
    { site, kind, sourceId, url }: Source,
    marks: readonly PageMark[],
    { isFrequent = false } = {},
  ): Promise<CheapCheck | undefined> {
    if (site !== 'youtube' || !sourceId || identifySource(url).tab) return undefined;
    // A check each minute would spend the day's quota on a few channels.
    if (this.api.isUsable && !(isFrequent && kind === 'channel' && this.settings.feedUrl)) {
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
    return { offers: await this.readFeedAt(feedUrl, { [`${kind}_id`]: sourceId }), marks };
  }

  private async readFeedAt(url: string, query: HttpRequest['query']): Promise<YoutubeOffer[]> {
    const db = this.database.manager;
    const until =
      (await this.clocks.coolingUntil(db, 'youtube')) ?? (await this.clocks.coolingUntil(db, FEEDS));
    if (until) throw new Failure('rate_limited', `YouTube is left alone until ${until.toISOString()}.`);

    const feed = await fetchReply(url, { query, proxy: this.network.proxy }).catch(
      unavailable("YouTube's feed"),
    );
    if (feed.status === 200) return readFeed(feed.text);
    if (feed.status === 429) await this.clocks.cool(db, FEEDS, 'A feed answered 429.');
    // Healthy feeds answer 404 at times, so this never means that the source is gone.
    throw new Failure('unavailable', `YouTube's feed answered ${feed.status}. The next check asks again.`);
  }
}
