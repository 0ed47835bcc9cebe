import { Controller } from '@nestjs/common';
import {
  CountVideos,
  GetVideo,
  ListVideos,
  type PayloadOf,
  VideoDetail,
  VideoPage,
  VideoSummary,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, HandleCall, type Input, route } from '../http/index.js';
import { toCard, toDetail } from './video-links.js';

const List = route('GET /api/v1/videos', {
  role: 'viewer',
  summary: ListVideos.summary,
  query: ListVideos.schema,
  reply: VideoPage,
});

const Read = route('GET /api/v1/videos/:site/:id', {
  role: 'viewer',
  summary: 'One video, with its versions and their files.',
  params: VideoSummary.pick({ site: true, id: true }),
  reply: VideoDetail,
});

const Find = route('GET /api/v1/videos/find', {
  role: 'viewer',
  summary: GetVideo.summary,
  query: GetVideo.schema.pick({ site: true, id: true }),
  reply: VideoDetail,
});

@Controller()
export class VideosController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/videos/count', 'viewer', CountVideos)
  count(fields: PayloadOf<typeof CountVideos>) {
    return this.broker.call(CountVideos, fields);
  }

  @Handle(List)
  async list({ query, origin }: Input<typeof List>): Promise<VideoPage> {
    const page = await this.broker.call(ListVideos, query);
    return { ...page, items: page.items.map((video) => toCard(origin, video)) };
  }

  @Handle(Read)
  async read({ params, origin, visibility }: Input<typeof Read>): Promise<VideoDetail> {
    return toDetail(origin, await this.broker.call(GetVideo, { ...params, visibility }));
  }

  @Handle(Find)
  async find({ query, origin, visibility }: Input<typeof Find>): Promise<VideoDetail> {
    return toDetail(origin, await this.broker.call(GetVideo, { ...query, visibility }));
  }
}
