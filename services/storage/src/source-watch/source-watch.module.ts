import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { SourceWatchChore } from './source-watch.chore.js';
import { SourceWatchController } from './source-watch.controller.js';
import { SourceWatcher } from './source.watcher.js';

@Module({
  imports: [VideosModule],
  controllers: [SourceWatchController],
  providers: [SourceWatcher, SourceWatchChore],
  exports: [SourceWatcher],
})
export class SourceWatchModule {}
