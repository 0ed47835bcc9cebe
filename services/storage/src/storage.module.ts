import { Module } from '@nestjs/common';
import { ArchiveModule, StagingModule } from '#libs/object-store';
import { StagingController } from './staging/staging.controller.js';
import { SweepChore } from './staging/sweep.chore.js';
import { PurgeChore } from './trash/purge.chore.js';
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
  ],
})
export class StorageModule {}
