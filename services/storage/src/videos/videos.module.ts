import { Module } from '@nestjs/common';
import { SidesModule } from '../sides/sides.module.js';
import { ChangeAnnouncer } from './change.announcer.js';
import { FolderReader } from './folder.reader.js';
import { StateKeeper } from './state.keeper.js';
import { VideosController } from './videos.controller.js';

@Module({
  imports: [SidesModule],
  controllers: [VideosController],
  providers: [FolderReader, StateKeeper, ChangeAnnouncer],
  exports: [SidesModule, FolderReader, StateKeeper, ChangeAnnouncer],
})
export class VideosModule {}
