import { Module } from '@nestjs/common';
import { FilterReader } from './filter.reader.js';
import { RecordsController } from './records.controller.js';
import { VideoReader } from './video.reader.js';
import { VideosController, WithheldController } from './videos.controller.js';

@Module({
  controllers: [VideosController, RecordsController, WithheldController],
  providers: [VideoReader, FilterReader],
  exports: [VideoReader, FilterReader],
})
export class VideosModule {}
