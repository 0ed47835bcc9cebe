import { z } from 'zod';
import { Preset } from '#libs/media';
import { setting, Settings } from '#libs/runtime';
import { usableCpus } from './workspace/cpus.js';

const positive = () => z.coerce.number().positive();

export class TranscodeSettings extends Settings {
  private readonly cpus = usableCpus();

  readonly preset = this.read(
    'REPRISE_TRANSCODE_PRESET',
    Preset.default('balanced'),
    'What encoding favours: `fast` makes larger files sooner, and `best` spends more time on a finer picture.',
  );
  readonly slots =
    this.read(
      'REPRISE_TRANSCODE_SLOTS',
      setting.count().optional(),
      'How many chunks one process encodes at once. By default one for each CPU that it may use.',
    ) ?? this.cpus;
  readonly threads = Math.max(1, Math.floor(this.cpus / this.slots));
  readonly lightSlots = this.read(
    'REPRISE_TRANSCODE_LIGHT_SLOTS',
    setting.count().default(2),
    'How many videos one process probes, remuxes or joins at once, beside the chunks that it encodes.',
  );
  readonly chunkSeconds = this.read(
    'REPRISE_TRANSCODE_CHUNK_SECONDS',
    z.coerce.number().min(0.1).optional(),
    "The length of a chunk. By default it follows the video's length.",
  );
  readonly stallSeconds = this.read(
    'REPRISE_TRANSCODE_STALL_SECONDS',
    positive().max(86_400).default(300),
    'How long ffmpeg may show no progress before it is stopped and its job runs again.',
  );
  readonly maxBytes =
    this.read('REPRISE_TRANSCODE_MAX_GB', positive().default(100), 'A larger source fails as `too_large`.') *
    1e9;
  readonly maxSeconds = this.read(
    'REPRISE_TRANSCODE_MAX_SECONDS',
    positive().default(86_400),
    'A longer source fails as `too_large`.',
  );
  readonly maxSide = this.read(
    'REPRISE_TRANSCODE_MAX_SIDE',
    setting.count().default(8_192),
    'A source with more pixels than this on either side fails as `too_large`.',
  );
}
