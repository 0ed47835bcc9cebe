import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { SourceWatchChore } from './source-watch.chore.js';
import { SourceWatchController } from './source-watch.controller.js';
import { SourceWatchPacer } from './source-watch.pacer.js';
import { SourceWatcher } from './source.watcher.js';

@Module({
  imports: [VideosModule],
  controllers: [SourceWatchController],
  providers: [SourceWatcher, SourceWatchChore, SourceWatchPacer],
  exports: [SourceWatcher],
})
export class SourceWatchModule {}
