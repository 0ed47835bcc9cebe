import { z } from 'zod';
import { Settings } from '#libs/runtime';

export class ScrubSettings extends Settings {
  readonly days = this.read(
    'REPRISE_SCRUB_DAYS',
    z.coerce.number().min(0).max(36_500).default(90),
    "How long after its last check a video's files are hashed again. 0 turns the scrub off.",
  );
  readonly megabytesPerSecond = this.read(
    'REPRISE_SCRUB_MB_PER_SECOND',
    z.coerce.number().min(0.1).default(5),
    'How fast the scrub reads the archive bucket.',
  );
}
