import { Controller } from '@nestjs/common';
import { z } from 'zod';
import {
  CountVideos,
  Failure,
  GetVideo,
  ListVideos,
  type PayloadOf,
  VideoDetail,
  VideoPage,
  VideoSummary,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { type Caller, Handle, HandleCall, type Input, route } from '../http/index.js';
import { isSameVideo, MarkKeeper } from '../people/marks.service.js';
import { sieve } from './sieve.js';
import { toCard, toDetail } from './video-links.js';

const List = route('GET /api/v1/videos', {
  role: 'viewer',
  summary: ListVideos.summary,
  query: ListVideos.schema.extend({
    unwatched: z
      .boolean()
      .default(false)
      .describe('Leave out what you have watched. It needs a key, and takes no `offset`.'),
  }),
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
  constructor(
    private readonly broker: Broker,
    private readonly marks: MarkKeeper,
  ) {}

  @HandleCall('GET /api/v1/videos/count', 'viewer', CountVideos)
  count(fields: PayloadOf<typeof CountVideos>) {
    return this.broker.call(CountVideos, fields);
  }

  @Handle(List)
  async list({ query, origin, caller }: Input<typeof List>): Promise<VideoPage> {
    const page = await (query.unwatched
      ? this.unwatched(query, caller)
      : this.broker.call(ListVideos, query));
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

  private unwatched({ offset, ...query }: ListVideos, caller: Caller | undefined) {
    if (!caller) throw new Failure('unauthorized', 'Sign in to leave out what you have watched.');
    if (offset > 0) throw new Failure('invalid_request', 'offset: not with unwatched. Page by cursor.');
    return sieve(this.broker, query, async (hits) => {
      const watched = (await this.marks.on(caller.person, hits)).filter((marks) => marks.watched);
      return hits.filter((hit) => !watched.some(isSameVideo(hit)));
    });
  }
}
