import { Module } from '@nestjs/common';
import { AdmissionModule } from './admission/admission.module.js';
import { CookiesModule } from './cookies/cookies.module.js';
import { PacingModule } from './pacing/pacing.module.js';
import { RetriesModule } from './retries/retries.module.js';

/** The second layer: when each request may run, and whether it runs again. It builds on the requests alone. */
@Module({ imports: [AdmissionModule, PacingModule, CookiesModule, RetriesModule] })
export class SchedulingModule {}
