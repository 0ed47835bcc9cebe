import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';
import { FALLBACKS } from './fallbacks.js';

const NAMES = FALLBACKS.map(({ name }) => name);

export class FallbackSettings extends Settings {
  readonly names = this.read(
    'REPRISE_FALLBACKS',
    setting
      .list()
      .pipe(z.array(z.enum([...NAMES, 'none'])))
      .default(NAMES),
    'The archives to try, in order, when a video is gone from its source. `none` turns them off.',
  );
  readonly ragtagUrl = this.read(
    'REPRISE_RAGTAG_URL',
    setting.url().default('https://archive.ragtag.moe'),
    "The Ragtag archive's site, or a mirror of it.",
  );
  readonly ragtagContentUrl = this.read(
    'REPRISE_RAGTAG_CONTENT_URL',
    setting.url().default('https://content.archive.ragtag.moe'),
    "Where that archive's files are served.",
  );
}
