import { Controller } from '@nestjs/common';
import {
  ChannelCard,
  ChannelPage,
  ChannelView,
  DiscoverVideos,
  FeatureVideos,
  GetChannel,
  GetTotals,
  ListChannels,
  ListDays,
  ListTags,
  ListWarnings,
  MoreFromChannel,
  type PayloadOf,
  Scope,
  VideoRow,
  VideoSummary,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, HandleCall, type Input, route } from '../http/index.js';
import { toCard } from '../videos/video-links.js';

const Featured = route('GET /api/v1/videos/featured', {
  role: 'viewer',
  summary: FeatureVideos.summary,
  query: FeatureVideos.schema,
  reply: VideoRow,
});

const Discover = route('GET /api/v1/videos/discover', {
  role: 'viewer',
  summary: DiscoverVideos.summary,
  query: DiscoverVideos.schema,
  reply: VideoRow,
});

const More = route('GET /api/v1/videos/:site/:id/more', {
  role: 'viewer',
  summary: MoreFromChannel.summary,
  params: VideoSummary.pick({ site: true, id: true }),
  query: MoreFromChannel.schema.omit({ site: true, id: true }),
  reply: VideoRow,
});

const Channels = route('GET /api/v1/channels', {
  role: 'viewer',
  summary: ListChannels.summary,
  query: ListChannels.schema,
  reply: ChannelPage,
});

const OneChannel = route('GET /api/v1/channels/:site/:key', {
  role: 'viewer',
  summary: 'One channel.',
  params: ChannelView.pick({ site: true, key: true }),
  query: Scope,
  reply: ChannelCard,
});

@Controller()
export class BrowsingController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/totals', 'viewer', GetTotals)
  totals(fields: PayloadOf<typeof GetTotals>) {
    return this.broker.call(GetTotals, fields);
  }

  @HandleCall('GET /api/v1/tags', 'viewer', ListTags)
  tags(fields: PayloadOf<typeof ListTags>) {
    return this.broker.call(ListTags, fields);
  }

  @HandleCall('GET /api/v1/warnings', 'admin', ListWarnings)
  warnings(fields: PayloadOf<typeof ListWarnings>) {
    return this.broker.call(ListWarnings, fields);
  }

  @HandleCall('GET /api/v1/days', 'admin', ListDays)
  days(fields: PayloadOf<typeof ListDays>) {
    return this.broker.call(ListDays, fields);
  }

  @Handle(Featured)
  async featured({ query, origin }: Input<typeof Featured>): Promise<VideoRow> {
    return toRow(origin, await this.broker.call(FeatureVideos, query));
  }

  @Handle(Discover)
  async discover({ query, origin }: Input<typeof Discover>): Promise<VideoRow> {
    return toRow(origin, await this.broker.call(DiscoverVideos, query));
  }

  @Handle(More)
  async more({ params, query, origin }: Input<typeof More>): Promise<VideoRow> {
    return toRow(origin, await this.broker.call(MoreFromChannel, { ...query, ...params }));
  }

  @Handle(Channels)
  async channels({ query, origin }: Input<typeof Channels>): Promise<ChannelPage> {
    const page = await this.broker.call(ListChannels, query);
    return { ...page, items: page.items.map((channel) => toChannelCard(origin, channel)) };
  }

  @Handle(OneChannel)
  async channel({ params, query, origin }: Input<typeof OneChannel>): Promise<ChannelCard> {
    return toChannelCard(origin, await this.broker.call(GetChannel, { ...query, ...params }));
  }
}

function toRow(origin: string, { items }: { items: VideoSummary[] }): VideoRow {
  return { items: items.map((video) => toCard(origin, video)) };
}

function toChannelCard(origin: string, channel: ChannelView): ChannelCard {
  return { ...channel, latest: toCard(origin, channel.latest) };
}
