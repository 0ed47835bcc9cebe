import { Module } from '@nestjs/common';
import { LibraryController } from './library.controller.js';
import { PlanFilesController } from './plan-files.controller.js';
import { PreviewController } from './preview.controller.js';
import { ReviewController } from './review.controller.js';
import { Reviews } from './reviews.service.js';
import { SongPlansController } from './song-plans.controller.js';
import { SongThread } from './song-thread.js';

@Module({
  controllers: [
    LibraryController,
    ReviewController,
    PreviewController,
    SongPlansController,
    PlanFilesController,
  ],
  providers: [Reviews, SongThread],
})
export class SongsModule {}
