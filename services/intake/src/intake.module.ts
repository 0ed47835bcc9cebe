import { Module } from '@nestjs/common';
import { DatabaseModule } from '#libs/database';
import { intakeSchema } from './intake.schema.js';
import { RequestsModule } from './requests/requests.module.js';
import { TopologyRoutine } from './topology.routine.js';

@Module({
  imports: [DatabaseModule.for(intakeSchema), RequestsModule],
  providers: [TopologyRoutine],
})
export class IntakeModule {}
