import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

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
