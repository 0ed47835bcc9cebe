import { Module } from '@nestjs/common';
import { LibraryController } from './library.controller.js';
import { PlansController } from './plans.controller.js';
import { PreviewController } from './preview.controller.js';
import { ReviewController } from './review.controller.js';
import { Reviews } from './reviews.service.js';

@Module({
  controllers: [LibraryController, ReviewController, PreviewController, PlansController],
  providers: [Reviews],
})
export class SongsModule {}
