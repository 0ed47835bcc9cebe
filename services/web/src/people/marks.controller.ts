import { Controller } from '@nestjs/common';
import { z } from 'zod';
import {
  ClearedMarks,
  FindVideos,
  GetVideo,
  MarkChanges,
  MarksList,
  PageQuery,
  PersonalList,
  PersonalPage,
  Text,
  VideoMarks,
  VideoSummary,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { toCard } from '../videos/video-links.js';
import { isSameVideo, MarkKeeper } from './marks.service.js';

const role = 'person';

const List = route('GET /api/v1/me/videos', {
  role,
  summary:
    'The videos that you have begun, made favourites or watched, the latest first. A page may be short while `next` is set.',
  query: PageQuery.extend({ list: PersonalList.default('continue') }),
  reply: PersonalPage,
});

const Read = route('GET /api/v1/me/marks', {
  role,
  summary: 'Your place in some videos, and whether you have watched them or made them favourites.',
  query: z.object({
    video: z.array(Text.max(300)).max(100).default([]).describe('As SITE/ID, once for each.'),
  }),
  reply: MarksList,
});

const Change = route('PATCH /api/v1/me/marks/:site/:id', {
  role,
  summary: 'Note your place in a video, or mark it as watched or as a favourite.',
  params: VideoSummary.pick({ site: true, id: true }),
  body: MarkChanges,
  reply: VideoMarks,
});

const Clear = route('DELETE /api/v1/me/marks', {
  role,
  summary: 'Forget all your places, watched marks and favourites.',
  reply: ClearedMarks,
});

@Controller()
export class MarksController {
  constructor(
    private readonly marks: MarkKeeper,
    private readonly broker: Broker,
  ) {}

  /** A video that is hidden or deleted is left out, and keeps its marks in case it comes back. */
  @Handle(List)
  async list({ query, caller, origin }: Input<typeof List>): Promise<PersonalPage> {
    const page = await this.marks.list(caller.person, query.list, query);
    const videos = page.items.map(({ site, id }) => ({ site, videoId: id }));
    const { items: held } = await this.broker.call(FindVideos, { videos });
    const items = page.items.flatMap((marks) =>
      held.filter(isSameVideo(marks)).map((video) => ({ ...toCard(origin, video), ...marks })),
    );
    return { ...page, items };
  }

  @Handle(Read)
  async read({ query, caller }: Input<typeof Read>): Promise<MarksList> {
    const videos = query.video.map((name) => {
      const [site = '', ...id] = name.split('/');
      return { site, id: id.join('/') };
    });
    return { items: await this.marks.on(caller.person, videos) };
  }

  @Handle(Change)
  async change({ params, body, caller, visibility }: Input<typeof Change>): Promise<VideoMarks> {
    // Only what is archived can be marked, which bounds how much one person can store.
    await this.broker.call(GetVideo, { ...params, visibility });
    return this.marks.change(caller.person, params, body);
  }

  @Handle(Clear)
  async clear({ caller }: Input<typeof Clear>): Promise<ClearedMarks> {
    return { cleared: await this.marks.clear(caller.person) };
  }
}
