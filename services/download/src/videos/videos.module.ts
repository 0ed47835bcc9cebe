import { Module } from '@nestjs/common';
import { ChatModule } from '../chat/chat.module.js';
import { FallbackFetcher } from '../fallbacks/fallback.fetcher.js';
import { YtDlpModule } from '../ytdlp/ytdlp.module.js';
import { Downloader } from './downloader.js';
import { SourceKeeper } from './source.keeper.js';
import { Stager } from './stager.js';
import { Thumbnails } from './thumbnails.js';
import { VideoFetcher } from './video.fetcher.js';
import { VideosController } from './videos.controller.js';

@Module({
  imports: [YtDlpModule, ChatModule],
  controllers: [VideosController],
  providers: [SourceKeeper, VideoFetcher, FallbackFetcher, Downloader, Thumbnails, Stager],
})
export class VideosModule {}
