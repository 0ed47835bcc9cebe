import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import pMap from 'p-map';
import { Failure, GetVideos, type PayloadOf, type VideoView } from '#libs/contracts';
import { VideoReader } from './video.reader.js';

/** Well within one message. */
const MOST_REPLY_BYTES = 900_000;
const READS_AT_ONCE = 4;

@Controller()
export class VideoBatchController {
  constructor(private readonly videos: VideoReader) {}

  @MessagePattern<string>(GetVideos.subject)
  async get(@Payload() { videos }: PayloadOf<typeof GetVideos>): Promise<(VideoView | null)[]> {
    const views = await pMap(videos, (video) => this.find(video), { concurrency: READS_AT_ONCE });
    let room = MOST_REPLY_BYTES;
    return views.filter((view, at) => (room -= Buffer.byteLength(JSON.stringify(view))) >= 0 || at === 0);
  }

  private find(video: Pick<VideoView, 'site' | 'id'>): Promise<VideoView | null> {
    return this.videos.get({ ...video, visibility: 'visible' }).catch((error: unknown) => {
      if (error instanceof Failure && error.code === 'not_found') return null;
      throw error;
    });
  }
}
