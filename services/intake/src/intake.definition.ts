import { DatabaseSettings } from '#libs/database';
import { jetStream } from '#libs/messaging';
import { PublicSettings } from '#libs/runtime';
import type { ServiceDefinition } from '#libs/runtime/service';
import { AdmissionSettings } from './admission/admission.settings.js';
import { IntakeModule } from './intake.module.js';
import { LeaseSettings } from './leases/lease.settings.js';
import { PacingSettings } from './pacing/pacing.settings.js';
import { RequestSettings } from './requests/request.settings.js';
import { RetrySettings } from './retries/retry.settings.js';
import { WantedSongSettings } from './songs/songs.settings.js';
import { SourceSettings } from './sources/source.settings.js';

export const intake: ServiceDefinition = {
  name: 'intake',
  module: IntakeModule,
  transport: jetStream(),
  settings: [
    DatabaseSettings,
    RequestSettings,
    AdmissionSettings,
    LeaseSettings,
    PacingSettings,
    RetrySettings,
    SourceSettings,
    PublicSettings,
    WantedSongSettings,
  ],
};
