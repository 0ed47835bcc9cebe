import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class DownloadSettings extends Settings {
  readonly slots = this.read(
    'REPRISE_DOWNLOAD_SLOTS',
    setting.count(0).default(3),
    'How many videos one download process fetches at once.',
  );
  readonly maxBytes =
    this.read(
      'REPRISE_DOWNLOAD_MAX_GB',
      z.coerce.number().positive().default(100),
      'A larger video fails as `too_large`.',
    ) * 1e9;
  readonly reserveBytes =
    this.read(
      'REPRISE_DOWNLOAD_RESERVE_GB',
      z.coerce.number().min(0).default(0.5),
      'The scratch space to leave free. A download that would not leave it waits, as `disk_full`.',
    ) * 1e9;
  readonly listingSlots = this.read(
    'REPRISE_LISTING_SLOTS',
    setting.count(0).default(2),
    'How many channels and playlists one download process lists at once.',
  );
  readonly trusted = this.read(
    'REPRISE_DOWNLOAD_TRUSTED',
    setting.flag().default(true),
    "Whether this process asks intake for cookies. Turn it off where its NATS user may not, as a volunteer's.",
  );
}
