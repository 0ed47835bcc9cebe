import { z } from 'zod';
import { Settings } from './settings.js';

/** The outside programs that services run. `reprise up` and `reprise run` provide any that are not named. */
export class ProgramSettings extends Settings {
  readonly ffmpeg = this.read('REPRISE_FFMPEG', z.string().default('ffmpeg'), 'The ffmpeg program.');
  readonly ffprobe = this.read('REPRISE_FFPROBE', z.string().default('ffprobe'), 'The ffprobe program.');
  readonly ytdlp = this.read('REPRISE_YTDLP', z.string().default('yt-dlp'), 'The yt-dlp program.');
}
