import { Controller } from '@nestjs/common';
import { GetVideos, VideoDetailList } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { toDetail } from './video-links.js';

const Read = route('POST /api/v1/videos/details', {
  role: 'viewer',
  summary: GetVideos.summary,
  body: GetVideos.schema,
  bodyLimit: 256 * 1024,
  reply: VideoDetailList,
});

@Controller()
export class VideoBatchController {
  constructor(private readonly broker: Broker) {}

  @Handle(Read)
  async read({ body, origin }: Input<typeof Read>): Promise<VideoDetailList> {
    const views = await this.broker.call(GetVideos, body);
    return { items: views.map((view) => view && toDetail(origin, view)) };
  }
}
