import { Module } from '@nestjs/common';
import { StagingModule } from '#libs/object-store';
import { SourceFetcher } from './videos/source.fetcher.js';
import { Stager } from './videos/stager.js';
import { VideosController } from './videos/videos.controller.js';
import { YtDlp } from './ytdlp/ytdlp.js';

@Module({
  imports: [StagingModule],
  controllers: [VideosController],
  providers: [YtDlp, SourceFetcher, Stager],
})
export class DownloadModule {}
