import { Module } from '@nestjs/common';
import { DatabaseModule } from '#libs/database';
import { HoldingsModule } from './holdings/holdings.module.js';
import { HousekeepingModule } from './housekeeping/housekeeping.module.js';
import { intakeSchema } from './intake.schema.js';
import { RequestsModule } from './requests/requests.module.js';
import { TopologyRoutine } from './topology.routine.js';

@Module({
  imports: [DatabaseModule.for(intakeSchema), RequestsModule, HoldingsModule, HousekeepingModule],
  providers: [TopologyRoutine],
})
export class IntakeModule {}
