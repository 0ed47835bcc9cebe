import { Module } from '@nestjs/common';
import { WorkspaceModule } from '../workspace/workspace.module.js';
import { EncodingController } from './encoding.controller.js';
import { FinishedParts } from './finished-parts.js';
import { ProgressMeter } from './progress.meter.js';

@Module({
  imports: [WorkspaceModule],
  controllers: [EncodingController],
  providers: [FinishedParts, ProgressMeter],
  exports: [FinishedParts],
})
export class EncodingModule {}
