import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { DataSource, In, Not } from 'typeorm';
import { FindVideos, FindWithheld, GetVideo, type ReplyOf, type VideoView } from '#libs/contracts';
import { query } from '#libs/database';
import { inScope } from './video-filter.js';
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

  @MessagePattern<string>(FindVideos.subject)
  async find(@Payload() { videos, ...scope }: FindVideos): Promise<ReplyOf<typeof FindVideos>> {
    const rows = await query<Pick<Video, 'summary'>>(
      this.database,
      sql`SELECT summary FROM catalog.videos WHERE ${inScope(scope)} AND (site, video_id) IN (
        SELECT * FROM unnest(${videos.map(({ site }) => site)}::text[], ${videos.map(({ videoId }) => videoId)}::text[]))`,
    );
    return { items: rows.map(({ summary }) => summary) };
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
