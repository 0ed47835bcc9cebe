import { Module } from '@nestjs/common';
import { AdmissionRoutine } from '../admission/admission.routine.js';
import { Outbox } from '../outbox/outbox.js';
import { Cooling } from '../pacing/cooling.js';
import { SiteClocks } from '../pacing/site-clocks.js';
import { FailuresController } from '../retries/failures.controller.js';
import { Lifecycle } from './lifecycle.js';
import { PublishedRequestsController } from './published-requests.controller.js';
import { RequestChanges } from './request-changes.js';
import { RequestQueue } from './request-queue.js';
import { RequestsController } from './requests.controller.js';
import { StagesController } from './stages.controller.js';
import { StallsRoutine } from './stalls.routine.js';
import { Submissions } from './submissions.js';

@Module({
  controllers: [RequestsController, PublishedRequestsController, StagesController, FailuresController],
  providers: [
    Outbox,
    AdmissionRoutine,
    Lifecycle,
    Submissions,
    RequestQueue,
    RequestChanges,
    StallsRoutine,
    SiteClocks,
    Cooling,
  ],
  exports: [
    Outbox,
    AdmissionRoutine,
    Lifecycle,
    Submissions,
    RequestQueue,
    RequestChanges,
    SiteClocks,
    Cooling,
  ],
})
export class RequestsModule {}
