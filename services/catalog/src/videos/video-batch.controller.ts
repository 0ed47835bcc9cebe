import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { GetVideos, type PayloadOf, type VideoView } from '#libs/contracts';
import { VideoReader } from './video.reader.js';

/** Well within one message. */
const MOST_REPLY_BYTES = 900_000;

@Controller()
export class VideoBatchController {
  constructor(private readonly videos: VideoReader) {}

  @MessagePattern<string>(GetVideos.subject)
  async get(@Payload() { videos }: PayloadOf<typeof GetVideos>): Promise<(VideoView | null)[]> {
    const views = await this.videos.getVisible(videos);
    let room = MOST_REPLY_BYTES;
    return views.filter((view, at) => (room -= Buffer.byteLength(JSON.stringify(view))) >= 0 || at === 0);
  }
}
