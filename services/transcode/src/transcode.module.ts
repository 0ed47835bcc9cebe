import { Module } from '@nestjs/common';
import { StagingModule } from '#libs/object-store';
import { EncodingController } from './encoding/encoding.controller.js';
import { Ledger } from './encoding/ledger.js';
import { ProgressMeter } from './encoding/progress.meter.js';
import { Joiner } from './joining/joiner.js';
import { JoiningController } from './joining/joining.controller.js';
import { Planner } from './planning/planner.js';
import { PlanningController } from './planning/planning.controller.js';
import { SideFiles } from './planning/side-files.js';
import { Workshops } from './workshop/workshops.js';

@Module({
  imports: [StagingModule],
  controllers: [PlanningController, EncodingController, JoiningController],
  providers: [Workshops, Planner, SideFiles, Ledger, ProgressMeter, Joiner],
})
export class TranscodeModule {}
