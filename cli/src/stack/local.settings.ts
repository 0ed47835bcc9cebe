import { z } from 'zod';
import { Settings } from '#libs/runtime';

export class LocalSettings extends Settings {
  readonly dataDir = this.read(
    'REPRISE_DATA_DIR',
    z.string().default('./data'),
    'Where `reprise up` keeps everything, and where other commands look for it.',
  );
  readonly cacheDir = this.read(
    'REPRISE_CACHE_DIR',
    z.string().optional(),
    'Where fetched programs are kept: ~/.cache/reprise by default, or /var/cache/reprise for root.',
  );
  readonly programsDir = this.read(
    'REPRISE_PROGRAMS_DIR',
    z.string().optional(),
    'A folder with your own postgres and initdb, nats-server, rclone, ffmpeg, ffprobe or yt-dlp. Each that it holds is run in place of the fetched one.',
  );
}
