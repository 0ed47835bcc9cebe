import { Module } from '@nestjs/common';
import { DatabaseModule, DatabaseSettings, EncryptionSettings } from '#libs/database';
import { jetStream } from '#libs/messaging';
import { ProxySettings, PublicSettings } from '#libs/runtime';
import type { ServiceDefinition } from '#libs/runtime/service';
import { intakeSchema } from './intake.schema.js';
import { LeaseSettings } from './requesters/outside-workers/lease.settings.js';
import { RequestersModule } from './requesters/requesters.module.js';
import { SiteApiSettings } from './requesters/site-apis/site-api.settings.js';
import { WantedSongSettings } from './requesters/songs/songs.settings.js';
import { RequestSettings } from './requests/request.settings.js';
import { RequestsModule } from './requests/requests.module.js';
import { AdmissionSettings } from './scheduling/admission/admission.settings.js';
import { PacingSettings } from './scheduling/pacing/pacing.settings.js';
import { RetrySettings } from './scheduling/retries/retry.settings.js';
import { SchedulingModule } from './scheduling/scheduling.module.js';
import { TopologyRoutine } from './topology.routine.js';

@Module({
  imports: [DatabaseModule.for(intakeSchema), RequestsModule, SchedulingModule, RequestersModule],
  providers: [TopologyRoutine],
})
class IntakeModule {}

export const intake: ServiceDefinition = {
  name: 'intake',
  module: IntakeModule,
  transport: jetStream(),
  settings: [
    DatabaseSettings,
    EncryptionSettings,
    RequestSettings,
    AdmissionSettings,
    LeaseSettings,
    PacingSettings,
    RetrySettings,
    SiteApiSettings,
    PublicSettings,
    ProxySettings,
    WantedSongSettings,
  ],
};
