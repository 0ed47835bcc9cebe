import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class DownloadSettings extends Settings {
  readonly slots = this.read(
    'REPRISE_DOWNLOAD_SLOTS',
    setting.count().default(3),
    'How many videos one download process fetches at once.',
  );
  readonly maxBytes =
    this.read(
      'REPRISE_DOWNLOAD_MAX_GB',
      z.coerce.number().positive().default(100),
      'A larger video fails as `too_large`.',
    ) * 1e9;
}
