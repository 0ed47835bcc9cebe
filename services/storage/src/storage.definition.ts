import { Module } from '@nestjs/common';
import { jetStream } from '#libs/messaging';
import {
  ArchiveModule,
  ArchiveSettings,
  MirrorSettings,
  StagingModule,
  StagingSettings,
} from '#libs/object-store';
import type { ServiceDefinition } from '#libs/runtime/service';
import { MirrorModule } from './mirror/mirror.module.js';
import { SongFilesModule } from './song-files/song-files.module.js';
import { SourceWatchModule } from './source-watch/source-watch.module.js';
import { StagingUpkeepModule } from './staging/staging.module.js';
import {
  ChoreSettings,
  ScrubSettings,
  SourceWatchSettings,
  SweepSettings,
  TrashSettings,
} from './storage.settings.js';
import { TrashModule } from './trash/trash.module.js';
import { VerificationModule } from './verification/verification.module.js';
import { VersionsModule } from './versions/versions.module.js';
import { VideosModule } from './videos/videos.module.js';

@Module({
  imports: [
    StagingModule,
    ArchiveModule,
    VersionsModule,
    VideosModule,
    TrashModule,
    VerificationModule,
    MirrorModule,
    SourceWatchModule,
    StagingUpkeepModule,
    SongFilesModule,
  ],
})
class StorageModule {}

export const storage: ServiceDefinition = {
  name: 'storage',
  module: StorageModule,
  transport: jetStream(),
  settings: [
    StagingSettings,
    ArchiveSettings,
    MirrorSettings,
    ChoreSettings,
    ScrubSettings,
    SweepSettings,
    TrashSettings,
    SourceWatchSettings,
  ],
};
