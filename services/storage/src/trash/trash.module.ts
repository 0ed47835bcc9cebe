import { Module } from '@nestjs/common';
import { SourceWatchModule } from '../source-watch/source-watch.module.js';
import { VideosModule } from '../videos/videos.module.js';
import { PurgeChore } from './purge.chore.js';
import { RetentionChore } from './retention.chore.js';
import { TrashController } from './trash.controller.js';
import { Trash } from './trash.js';

@Module({
  imports: [VideosModule, SourceWatchModule],
  controllers: [TrashController],
  providers: [Trash, PurgeChore, RetentionChore],
})
export class TrashModule {}
