import { hostname, tmpdir } from 'node:os';
import { z } from 'zod';
import { setting, Settings } from './settings.js';

export class ProcessSettings extends Settings {
  readonly host = this.read('REPRISE_HOST', z.string().default('0.0.0.0'), 'The address to listen on.');
  readonly port = this.read(
    'REPRISE_PORT',
    setting.port().default(0),
    'The HTTP port. With 0 a free one is taken, and logged.',
  );
  readonly logLevel = this.read(
    'REPRISE_LOG_LEVEL',
    z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
    'The least severe level that is logged.',
  );
  readonly workerName =
    this.read(
      'REPRISE_WORKER_NAME',
      z.string().max(100).optional(),
      'What this process is called in progress reports. The host name and process id by default.',
    ) ?? `${hostname()}-${process.pid}`;
  readonly scratchDir =
    this.read(
      'REPRISE_SCRATCH_DIR',
      z.string().optional(),
      "Where jobs keep their files while they run. The system's temporary folder by default.",
    ) ?? tmpdir();
}

/** The outside programs that services run. `reprise up` and `reprise run` provide any that are not named. */
export class ProgramSettings extends Settings {
  readonly ffmpeg = this.read('REPRISE_FFMPEG', z.string().default('ffmpeg'), 'The ffmpeg program.');
  readonly ffprobe = this.read('REPRISE_FFPROBE', z.string().default('ffprobe'), 'The ffprobe program.');
  readonly ytdlp = this.read('REPRISE_YTDLP', z.string().default('yt-dlp'), 'The yt-dlp program.');
}

/** Under one of these, web could not tell whether a proxy had taken the sub-path off an address. */
const OWN_FOLDERS = /^\/(api|assets|feeds|media)(\/|$)/;

export class PublicSettings extends Settings {
  readonly publicUrl = this.read(
    'REPRISE_PUBLIC_URL',
    setting
      .url()
      .transform((url) => new URL(url))
      .refine(
        ({ pathname }) => !OWN_FOLDERS.test(pathname),
        'Reprise uses that path itself, so choose another',
      )
      .transform(({ origin, pathname }) => origin + pathname.replace(/\/+$/, ''))
      .optional(),
    'Where people reach this archive, such as https://archive.example or https://host/reprise. Links, webhooks and WebSub use it.',
  );
}

export class ProxySettings extends Settings {
  readonly proxy = this.read(
    'REPRISE_PROXY',
    setting.url(/^(https?|socks[45][ah]?)$/).optional(),
    'The proxy through which yt-dlp reaches video sites, and intake their feeds, such as `socks5://user:password@host:1080`.',
  );
}
