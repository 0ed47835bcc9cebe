import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  CountVideos,
  GetVideo,
  ListVideos,
  type ReplyOf,
  type VideoQuery,
  type VideoView,
} from '#libs/contracts';
import { VideoSearch } from '../search/video.search.js';
import { VideoReader } from './video.reader.js';

@Controller()
export class VideosController {
  constructor(
    private readonly videos: VideoReader,
    private readonly search: VideoSearch,
  ) {}

  @MessagePattern<string>(GetVideo.subject)
  get(@Payload() query: GetVideo): Promise<VideoView> {
    return this.videos.get(query);
  }

  @MessagePattern<string>(ListVideos.subject)
  list(@Payload() query: ListVideos): Promise<ReplyOf<typeof ListVideos>> {
    return this.search.page(query);
  }

  @MessagePattern<string>(CountVideos.subject)
  async count(@Payload() query: VideoQuery): Promise<ReplyOf<typeof CountVideos>> {
    return { count: await this.search.count(query) };
  }
}
