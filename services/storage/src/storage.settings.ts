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
  readonly mostPerHour = this.read(
    'REPRISE_SOURCE_CHECKS_PER_HOUR',
    setting.count().default(180),
    "The most videos of one site that the source watch asks about in an hour. Below that, it goes by the archive's size.",
  );
  readonly fixedPerRound = this.read(
    'REPRISE_SOURCE_CHECKS_PER_ROUND',
    setting.count().max(200).optional(),
    'Fixes the most videos that the source watch asks about in one round, in place of its own pace. Retention asks about as many, or 5.',
  );
  readonly checksPerRound = this.fixedPerRound ?? 5;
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
    'How fast the scrub reads, from the archive and the mirror together.',
  );
}
