import { Module } from '@nestjs/common';
import { ChangeAnnouncer } from './change.announcer.js';
import { FolderReader } from './folder.reader.js';
import { StateKeeper } from './state.keeper.js';
import { VideosController } from './videos.controller.js';

@Module({
  controllers: [VideosController],
  providers: [FolderReader, StateKeeper, ChangeAnnouncer],
  exports: [FolderReader, StateKeeper, ChangeAnnouncer],
})
export class VideosModule {}
