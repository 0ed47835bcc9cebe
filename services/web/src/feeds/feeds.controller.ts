import { createHash } from 'node:crypto';
import { Controller } from '@nestjs/common';
import pMap from 'p-map';
import { z } from 'zod';
import { GetVideo, ListVideos, PageQuery, VideoQuery, type VideoSort } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { toDetail } from '../videos/video-links.js';
import { atom } from './atom.js';
import { type Feed, feedTitle } from './feed.js';
import { podcast } from './podcast.js';

const CALLS_AT_ONCE = 4;

const FeedQuery = VideoQuery.omit({ visibility: true }).extend({
  limit: PageQuery.shape.limit,
  key: z.string().optional().describe('A viewer key, for a private archive. Revoke it to end the feed.'),
});

const FEED = { role: 'viewer', query: FeedQuery, keyInQuery: true, perMinute: 120 } as const;

const Atom = route('GET /feeds/videos.atom', {
  ...FEED,
  summary: 'The videos last archived, as Atom: all, or those of a channel, a tag or a search.',
  produces: 'application/atom+xml; charset=utf-8',
});

const Podcast = route('GET /feeds/podcast.rss', {
  ...FEED,
  summary: 'The newest uploads as a podcast: all, or those of a channel, a tag or a search.',
  produces: 'application/rss+xml; charset=utf-8',
});

type FeedInput = Pick<Input, 'origin' | 'request' | 'reply'> & { query: z.infer<typeof FeedQuery> };

@Controller()
export class FeedsController {
  constructor(private readonly broker: Broker) {}

  @Handle(Atom)
  async atom(input: Input<typeof Atom>): Promise<string | undefined> {
    return unlessHeld(input, atom(await this.gather(input, Atom.path, 'archived')));
  }

  @Handle(Podcast)
  async podcast(input: Input<typeof Podcast>): Promise<string | undefined> {
    return unlessHeld(input, podcast(await this.gather(input, Podcast.path, 'newest')));
  }

  private async gather({ query, origin }: FeedInput, path: string, sort: VideoSort): Promise<Feed> {
    const { key, ...filter } = query;
    const { items, approximate } = await this.broker.call(ListVideos, { ...filter, sort });
    // A feed waits for its words. Near spellings would fill it with other videos meanwhile.
    const videos = await pMap(
      approximate ? [] : items,
      async ({ site, id }) => toDetail(origin, await this.broker.call(GetVideo, { site, id })),
      { concurrency: CALLS_AT_ONCE },
    );
    const id = withQuery(origin + path, filter);
    const withKey = (url: string) => (key ? withQuery(url, { key }) : url);
    return {
      title: feedTitle(filter, videos),
      id,
      selfUrl: withKey(id),
      siteUrl: `${origin}/`,
      videos,
      withKey,
    };
  }
}

function withQuery(address: string, fields: Readonly<Record<string, string | number | boolean>>): string {
  const url = new URL(address);
  for (const [name, value] of Object.entries(fields)) url.searchParams.set(name, String(value));
  return url.href;
}

/** Readers ask again and again, and mostly have it already. */
function unlessHeld({ request, reply }: FeedInput, body: string): string | undefined {
  const etag = `"${createHash('sha256').update(body).digest('base64url')}"`;
  reply.headers({ etag, 'cache-control': 'private, no-cache' });
  return request.headers['if-none-match']?.includes(etag) ? void reply.status(304) : body;
}
