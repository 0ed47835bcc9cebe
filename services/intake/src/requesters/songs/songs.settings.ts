import { z } from 'zod';
import { Settings } from '#libs/runtime';

export class WantedSongSettings extends Settings {
  readonly listingHours = this.read(
    'REPRISE_SONG_LISTING_HOURS',
    z.coerce.number().positive().max(8_760).default(24),
    "How long a channel's listing serves the wanted lists. A new upload of a wanted song is found within this time.",
  );
}
