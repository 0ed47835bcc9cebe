import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { GetVideo, type VideoView } from '#libs/contracts';
import { VideoReader } from './video.reader.js';

@Controller()
export class VideosController {
  constructor(private readonly videos: VideoReader) {}

  @MessagePattern<string>(GetVideo.subject)
  get(@Payload() query: GetVideo): Promise<VideoView> {
    return this.videos.get(query);
  }
}
