import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { ChannelKey, DiscoverVideos, Failure, FeatureVideos, ListVideos, Text } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { PatchworkCatalog } from './patchwork-catalog.service.js';
import { Count, Page, pagesOf, READ, ROW_LENGTH, Video } from './shapes.js';

const ROW = { ...READ, reply: z.array(Video) };

const OfChannel = route('GET /api/channel/:id', {
  ...READ,
  summary: "A channel's videos, the newest upload first.",
  params: z.object({ id: ChannelKey }),
  query: Page,
  reply: pagesOf(Video),
});

const Search = route('GET /api/search/results', {
  ...READ,
  summary: 'Search the videos.',
  query: Page.extend({ q: Text.max(500).optional() }),
  reply: pagesOf(Video),
});

const Random = route('GET /api/random_video', { ...READ, summary: 'One video at random.', reply: Video });
const Discover = route('GET /api/discover_videos', { ...ROW, summary: 'Videos at random.', query: Count });
const Recent = route('GET /api/recently_archived', {
  ...ROW,
  summary: 'The videos that were archived last.',
});
const Featured = route('GET /api/daily_featured_videos', { ...ROW, summary: "The day's two videos." });
const Popular = route('GET /api/popular', {
  ...ROW,
  summary: 'Videos at random, as Reprise counts no views.',
});

@Controller()
export class ListRoutesController {
  constructor(
    private readonly catalog: PatchworkCatalog,
    private readonly broker: Broker,
  ) {}

  @Handle(OfChannel)
  ofChannel({ params, query }: Input<typeof OfChannel>) {
    return this.catalog.page({ channel: params.id, sort: 'newest' }, query.page);
  }

  @Handle(Search)
  search({ query: { q, page } }: Input<typeof Search>) {
    return this.catalog.page({ q }, page);
  }

  @Handle(Random)
  async random(): Promise<Video> {
    const [video] = await this.atRandom(1);
    if (!video) throw new Failure('not_found', 'No video is archived yet.');
    return video;
  }

  @Handle(Discover)
  discover({ query }: Input<typeof Discover>): Promise<Video[]> {
    return this.atRandom(query.count);
  }

  @Handle(Popular)
  popular(): Promise<Video[]> {
    return this.atRandom(ROW_LENGTH);
  }

  @Handle(Recent)
  async recent(): Promise<Video[]> {
    return this.catalog.describe(await this.broker.call(ListVideos, { sort: 'archived', limit: ROW_LENGTH }));
  }

  @Handle(Featured)
  async featured(): Promise<Video[]> {
    return this.catalog.describe(await this.broker.call(FeatureVideos, {}));
  }

  private async atRandom(limit: number): Promise<Video[]> {
    return this.catalog.describe(await this.broker.call(DiscoverVideos, { limit }));
  }
}
