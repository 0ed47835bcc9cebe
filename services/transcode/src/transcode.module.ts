import { Module } from '@nestjs/common';
import { StagingModule } from '#libs/object-store';
import { EncodingController } from './encoding/encoding.controller.js';
import { FinishedParts } from './encoding/finished-parts.js';
import { ProgressMeter } from './encoding/progress.meter.js';
import { Joiner } from './joining/joiner.js';
import { JoiningController } from './joining/joining.controller.js';
import { Planner } from './planning/planner.js';
import { PlanningController } from './planning/planning.controller.js';
import { SideFiles } from './planning/side-files.js';
import { WorkspaceFactory } from './workspace/workspace.js';

@Module({
  imports: [StagingModule],
  controllers: [PlanningController, EncodingController, JoiningController],
  providers: [WorkspaceFactory, Planner, SideFiles, FinishedParts, ProgressMeter, Joiner],
})
export class TranscodeModule {}
