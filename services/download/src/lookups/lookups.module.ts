import { Module } from '@nestjs/common';
import { YtDlpModule } from '../ytdlp/ytdlp.module.js';
import { AvailabilityController } from './availability.controller.js';
import { Lister } from './lister.js';
import { Lookups } from './lookups.js';
import { SourcesController } from './sources.controller.js';

@Module({
  imports: [YtDlpModule],
  controllers: [SourcesController, AvailabilityController],
  providers: [Lookups, Lister],
})
export class LookupsModule {}
