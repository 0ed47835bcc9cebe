import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Failure, Text } from '#libs/contracts';
import { fetchReply } from '#libs/runtime';
import { dayOf, unavailable, type YoutubeOffer, youtubeOffer } from './site-api.js';
import { SiteApiSettings } from './site-api.settings.js';

const PAGE_SIZE = 50;
const REST_MS: Readonly<Record<string, number>> = { quotaExceeded: 3_600_000, rateLimitExceeded: 60_000 };

const Item = z.object({
  contentDetails: z.object({ videoId: z.string(), videoPublishedAt: z.string().optional() }),
  snippet: z.object({
    title: Text,
    position: z.int().optional(),
    videoOwnerChannelId: z.string().optional(),
  }),
  status: z.object({ privacyStatus: z.string() }).optional(),
});
const Page = z.object({
  etag: z.string(),
  nextPageToken: z.string().optional(),
  items: z.array(Item.nullable().catch(null)),
});
const Refusal = z.object({ error: z.object({ errors: z.array(z.object({ reason: z.string().max(100) })) }) });

/** What lets a page that has not changed be passed without its body. */
export interface PageMark {
  readonly etag: string;
  readonly next?: string;
}

/** The YouTube Data API, for those who have a key. */
@Injectable()
export class DataApi {
  private restingUntil = 0;

  constructor(private readonly settings: SiteApiSettings) {}

  get isUsable(): boolean {
    return this.settings.youtubeKey !== undefined && Date.now() >= this.restingUntil;
  }

  /** The videos on those of a playlist's first pages that have changed since they got these marks. */
  async changes(playlistId: string, earlier: readonly PageMark[], mostPages: number) {
    const offers: YoutubeOffer[] = [];
    const marks: PageMark[] = [];
    do {
      const known = earlier[marks.length];
      const page = await this.page(playlistId, marks.at(-1)?.next, known?.etag);
      offers.push(...(page?.items ?? []).flatMap((item) => (item ? offerOf(item) : [])));
      marks.push(page ? { etag: page.etag, next: page.nextPageToken } : (known ?? { etag: '' }));
    } while (marks.at(-1)?.next && marks.length < mostPages);
    return { offers, marks };
  }

  /** Undefined if it has not changed. */
  private async page(playlistId: string, pageToken?: string, etag?: string) {
    const query = {
      part: 'snippet,contentDetails,status',
      playlistId,
      maxResults: PAGE_SIZE,
      pageToken,
      key: this.settings.youtubeKey,
    };
    const answer = await fetchReply(`${this.settings.youtubeApiUrl}/playlistItems`, {
      query,
      headers: etag ? { 'If-None-Match': etag } : {},
    }).catch(unavailable('The YouTube Data API'));
    if (answer.status === 304) return undefined;
    const page = answer.status === 200 && answer.json(Page);
    if (page) return page;

    const reason = answer.json(Refusal)?.error.errors[0]?.reason ?? 'no reason given';
    this.restingUntil = Date.now() + (REST_MS[reason] ?? 0);
    const advice = answer.status === 400 ? ' Check REPRISE_YOUTUBE_API_KEY.' : '';
    const code = reason in REST_MS ? 'rate_limited' : 'unavailable';
    throw new Failure(code, `The YouTube Data API answered ${answer.status} (${reason}).${advice}`);
  }
}

function offerOf({ contentDetails, snippet, status }: z.infer<typeof Item>): YoutubeOffer[] {
  const isDead = !snippet.videoOwnerChannelId && /^(Private|Deleted) video$/.test(snippet.title);
  return youtubeOffer(contentDetails.videoId, {
    title: snippet.title,
    uploadDate: dayOf(contentDetails.videoPublishedAt),
    position: snippet.position === undefined ? null : snippet.position + 1,
    availability: status?.privacyStatus === 'private' ? 'private' : isDead ? 'gone' : null,
  });
}
