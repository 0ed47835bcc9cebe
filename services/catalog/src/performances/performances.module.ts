import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { PerformancesController } from './performances.controller.js';

@Module({ imports: [VideosModule], controllers: [PerformancesController] })
export class PerformancesModule {}
