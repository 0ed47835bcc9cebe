import { Module } from '@nestjs/common';
import { FilterReader } from './filter.reader.js';
import { RecordsController } from './records.controller.js';
import { SourceTallyController } from './source-tally.controller.js';
import { VideoBatchController } from './video-batch.controller.js';
import { VideoReader } from './video.reader.js';
import { VideosController } from './videos.controller.js';

@Module({
  controllers: [VideosController, VideoBatchController, RecordsController, SourceTallyController],
  providers: [VideoReader, FilterReader],
  exports: [VideoReader, FilterReader],
})
export class VideosModule {}
