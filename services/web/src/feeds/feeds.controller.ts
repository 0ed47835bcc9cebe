import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Controller } from '@nestjs/common';
import pMap from 'p-map';
import { z } from 'zod';
import { Failure, FeedFilter, GetVideo, ListVideos, PageQuery, type VideoSort } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { toDetail } from '../videos/video-links.js';
import { atom } from './atom.js';
import { type Feed, FEED_PATHS, feedTitle, withQuery } from './feed.js';
import { podcast } from './podcast.js';

const CALLS_AT_ONCE = 4;

const FeedQuery = FeedFilter.extend({
  limit: PageQuery.shape.limit,
  key: z
    .string()
    .optional()
    .describe('A feed key or a viewer key, for a private archive. Revoke it to end the feed.'),
});

const FEED = { role: 'viewer', query: FeedQuery, keyInQuery: true, feedKey: true, perMinute: 120 } as const;

const Atom = route(`GET ${FEED_PATHS.atom}`, {
  ...FEED,
  summary: 'The videos last archived, as Atom: all, or those of a channel, a tag or a search.',
  produces: 'application/atom+xml; charset=utf-8',
});

const Podcast = route(`GET ${FEED_PATHS.podcast}`, {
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

  private async gather({ query, origin, request }: FeedInput, path: string, sort: VideoSort): Promise<Feed> {
    const { key, limit, ...asked } = query;
    const filter = { ...(request.feed ? heldTo(request.feed, asked) : asked), limit };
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

/** A feed's key decides what the feed holds. An address that asks for other videos is refused, not narrowed. */
function heldTo(feed: FeedFilter, asked: FeedFilter): FeedFilter {
  if (isDeepStrictEqual({ ...feed, ...asked }, feed)) return feed;
  throw new Failure('forbidden', 'This key is for another feed.');
}

/** Readers ask again and again, and mostly have it already. */
function unlessHeld({ request, reply }: FeedInput, body: string): string | undefined {
  const etag = `"${createHash('sha256').update(body).digest('base64url')}"`;
  reply.headers({ etag, 'cache-control': 'private, no-cache' });
  return request.headers['if-none-match']?.includes(etag) ? void reply.status(304) : body;
}
