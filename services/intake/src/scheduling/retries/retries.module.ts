import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { PacingModule } from '../pacing/pacing.module.js';
import { DeadLettersController } from './dead-letters.controller.js';
import { FailuresController } from './failures.controller.js';
import { RequestChangesController } from './request-changes.controller.js';
import { RequestChanges } from './request-changes.js';
import { StallsRoutine } from './stalls.routine.js';

@Module({
  imports: [RequestsModule, PacingModule],
  controllers: [FailuresController, RequestChangesController, DeadLettersController],
  providers: [RequestChanges, StallsRoutine],
})
export class RetriesModule {}
