import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class RecordingSettings extends Settings {
  readonly slots = this.read(
    'REPRISE_RECORDING_SLOTS',
    setting.count(0).default(8),
    'How many live streams one download process records at once. A further one stays queued until a slot is free.',
  );
  readonly maxHours = this.read(
    'REPRISE_RECORDING_MAX_HOURS',
    z.coerce.number().positive().max(120).default(12),
    'A recording of this length is ended, and archived as it is.',
  );
  readonly stallMinutes = this.read(
    'REPRISE_RECORDING_STALL_MINUTES',
    z.coerce.number().positive().default(30),
    'How long a stream that has not ended may send nothing before its recording is archived.',
  );
}
