import { Module } from '@nestjs/common';
import { FilterReader } from './filter.reader.js';
import { RecordsController } from './records.controller.js';
import { SourceTallyController } from './source-tally.controller.js';
import { VideoReader } from './video.reader.js';
import { VideosController } from './videos.controller.js';

@Module({
  controllers: [VideosController, RecordsController, SourceTallyController],
  providers: [VideoReader, FilterReader],
  exports: [VideoReader, FilterReader],
})
export class VideosModule {}
