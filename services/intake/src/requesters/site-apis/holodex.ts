import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Failure, Text } from '#libs/contracts';
import { fetchReply, type HttpReply } from '#libs/runtime';
import { dayOf, unavailable, type YoutubeOffer, youtubeOffer } from './site-api.js';
import { SiteApiSettings } from './site-api.settings.js';

const PAGE_SIZE = 50;
const LIMIT_WINDOW_MS = 120_000;

const Video = z.object({
  id: z.string(),
  title: Text.catch(''),
  type: z.string(),
  status: z.string(),
  duration: z.number().catch(0),
  available_at: z.string(),
  published_at: z.string().nullish(),
});

/** Where a walk back through a topic goes on. Holodex returns nothing past a few thousand in `offset`. */
export interface TimeWindow {
  readonly to?: string;
  /** The videos already seen that have exactly the time `to`, which is inclusive. */
  readonly offset: number;
}

export interface HolodexPage {
  readonly offers: readonly YoutubeOffer[];
  /** Undefined after the oldest video. */
  readonly next?: TimeWindow;
  /** When the key may be used again. */
  readonly resumeAt: Date;
}

@Injectable()
export class Holodex {
  constructor(private readonly settings: SiteApiSettings) {}

  requireKey(): string {
    if (this.settings.holodexKey) return this.settings.holodexKey;
    throw new Failure(
      'invalid_request',
      'Holodex needs your API key. Set REPRISE_HOLODEX_KEY on the server.',
    );
  }

  /** A topic's finished videos, the newest first. */
  async page(topic: string, { to, offset }: TimeWindow): Promise<HolodexPage> {
    const query = {
      topic,
      status: 'past',
      type: 'stream',
      sort: 'available_at',
      order: 'desc',
      limit: PAGE_SIZE,
      to,
      offset,
    };
    const headers = { 'X-APIKEY': this.requireKey() };
    const answer = await fetchReply(`${this.settings.holodexUrl}/videos`, { query, headers }).catch(
      unavailable('Holodex'),
    );
    const listed = answer.status === 200 && answer.json(z.array(Video.nullable().catch(null)));
    if (!listed) throw failureOf(answer);

    const videos = listed.filter((video) => video !== null);
    const oldest = videos.at(-1)?.available_at;
    const tied =
      videos.filter((video) => video.available_at === oldest).length + (oldest === to ? offset : 0);
    return {
      offers: videos
        .filter(({ status, type }) => status === 'past' && !type.includes('placeholder'))
        .flatMap(({ id, title, duration, published_at, available_at }) =>
          youtubeOffer(id, { title, duration, uploadDate: dayOf(published_at ?? available_at) }),
        ),
      next: oldest && listed.length >= PAGE_SIZE ? { to: oldest, offset: tied } : undefined,
      resumeAt: answer.headers['x-ratelimit-remaining'] === '0' ? resetTime(answer) : new Date(),
    };
  }
}

function failureOf(answer: HttpReply): Failure {
  if (answer.status === 429)
    return new Failure('rate_limited', "Holodex's rate limit is reached.", { retryAt: resetTime(answer) });
  if (answer.status === 401 || answer.status === 403) {
    return new Failure('needs_credentials', 'Holodex refused the key. Check REPRISE_HOLODEX_KEY.');
  }
  return new Failure('unavailable', `Holodex answered ${answer.status} without a list of videos.`);
}

/** Its clock may not be ours, so the time that it gives is held within one window from now. */
function resetTime({ headers }: HttpReply): Date {
  const waitMs = Number(headers['x-ratelimit-reset'] ?? NaN) * 1000 - Date.now();
  return new Date(
    Date.now() +
      (Number.isNaN(waitMs) ? LIMIT_WINDOW_MS : Math.min(Math.max(waitMs, 1_000), LIMIT_WINDOW_MS)),
  );
}
