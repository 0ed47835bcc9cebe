import { Module } from '@nestjs/common';
import { ArchiveModule, StagingModule } from '#libs/object-store';
import { SourceWatchChore } from './source-watch/source-watch.chore.js';
import { SourceWatchController } from './source-watch/source-watch.controller.js';
import { SourceWatcher } from './source-watch/source.watcher.js';
import { StagingController } from './staging/staging.controller.js';
import { SweepChore } from './staging/sweep.chore.js';
import { PurgeChore } from './trash/purge.chore.js';
import { RetentionChore } from './trash/retention.chore.js';
import { TrashController } from './trash/trash.controller.js';
import { Trash } from './trash/trash.js';
import { Inspector } from './verification/inspector.js';
import { Repairer } from './verification/repairer.js';
import { ScrubChore } from './verification/scrub.chore.js';
import { VerificationController } from './verification/verification.controller.js';
import { Verifier } from './verification/verifier.js';
import { VersionWriter } from './versions/version.writer.js';
import { VersionsController } from './versions/versions.controller.js';
import { FolderReader } from './videos/folder.reader.js';
import { StateKeeper } from './videos/state.keeper.js';
import { VideosController } from './videos/videos.controller.js';

@Module({
  imports: [StagingModule, ArchiveModule],
  controllers: [
    StagingController,
    TrashController,
    VerificationController,
    VersionsController,
    VideosController,
    SourceWatchController,
  ],
  providers: [
    FolderReader,
    Inspector,
    PurgeChore,
    Repairer,
    ScrubChore,
    StateKeeper,
    SweepChore,
    Trash,
    Verifier,
    VersionWriter,
    SourceWatchChore,
    SourceWatcher,
    RetentionChore,
  ],
})
export class StorageModule {}
