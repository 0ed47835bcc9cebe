import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class ChoreSettings extends Settings {
  readonly intervalSeconds = this.read(
    'REPRISE_CHORE_SECONDS',
    setting.seconds().min(0.1).default(300),
    'The pause between rounds of the scrub, the source watch, retention, the purge and the sweep.',
  );
}

export class SourceWatchSettings extends Settings {
  readonly days = this.read(
    'REPRISE_SOURCE_CHECK_DAYS',
    z.coerce.number().min(0).max(36_500).default(30),
    "How long after its last check a video's source is asked about it again. 0 turns that off.",
  );
  readonly checksPerRound = this.read(
    'REPRISE_SOURCE_CHECKS_PER_ROUND',
    setting.count().max(200).default(5),
    'The most videos that the source watch, and retention, ask about in one round.',
  );
}

export class SweepSettings extends Settings {
  readonly abandonedSeconds = this.read(
    'REPRISE_ABANDONED_SECONDS',
    setting.seconds().default(86_400),
    'How old an upload that no request took, or an unfinished multipart upload, must be before it is removed.',
  );
}

export class TrashSettings extends Settings {
  readonly graceDays = this.read(
    'REPRISE_TRASH_DAYS',
    z.coerce.number().min(0).max(36_500).default(30),
    'How long a deleted video stays in the trash, where it can be restored, before its files are removed.',
  );
}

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
