import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource, In, Not } from 'typeorm';
import { FindWithheld, GetVideo, type VideoView } from '#libs/contracts';
import { Video } from './video.entity.js';
import { VideoReader } from './video.reader.js';

@Controller()
export class VideosController {
  constructor(
    private readonly database: DataSource,
    private readonly videos: VideoReader,
  ) {}

  @MessagePattern<string>(GetVideo.subject)
  get(@Payload() query: GetVideo): Promise<VideoView> {
    return this.videos.get(query);
  }

  @MessagePattern<string>(FindWithheld.subject)
  async findWithheld(@Payload() { videos }: FindWithheld): Promise<FindWithheld> {
    const rows = await this.database.manager.find(Video, {
      select: { site: true, videoId: true },
      where: { videoId: In(videos.map(({ videoId }) => videoId)), visibility: Not('visible' as const) },
    });
    return {
      videos: videos.filter(({ site, videoId }) =>
        rows.some((row) => row.site === site && row.videoId === videoId),
      ),
    };
  }
}
