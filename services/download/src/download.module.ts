import { Module } from '@nestjs/common';
import { StagingModule } from '#libs/object-store';
import { CookieLoans } from './cookies/cookie-loans.js';
import { FallbackFetcher } from './fallbacks/fallback.fetcher.js';
import { AvailabilityController } from './lookups/availability.controller.js';
import { Lookups } from './lookups/lookups.js';
import { SourcesController } from './lookups/sources.controller.js';
import { UpdatesController } from './updates/updates.controller.js';
import { UpdatesRoutine } from './updates/updates.routine.js';
import { Downloader } from './videos/downloader.js';
import { Stager } from './videos/stager.js';
import { Thumbnails } from './videos/thumbnails.js';
import { VideoFetcher } from './videos/video.fetcher.js';
import { VideosController } from './videos/videos.controller.js';
import { Installation } from './ytdlp/installation.js';
import { Launcher } from './ytdlp/launcher.js';
import { YtDlp } from './ytdlp/ytdlp.js';

@Module({
  imports: [StagingModule],
  controllers: [VideosController, SourcesController, AvailabilityController, UpdatesController],
  providers: [
    YtDlp,
    Launcher,
    Installation,
    UpdatesRoutine,
    CookieLoans,
    Lookups,
    VideoFetcher,
    FallbackFetcher,
    Downloader,
    Thumbnails,
    Stager,
  ],
})
export class DownloadModule {}
