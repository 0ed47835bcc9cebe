import { parse } from 'shell-quote';
import { z } from 'zod';
import { ProxySettings, setting } from '#libs/runtime';

/** Quotes are honoured, but no shell runs: `$NAME` and `*` stay as typed, and `|` or `;` must be quoted. */
const ShellWords = z
  .string()
  .transform((text) => parse(text, (name) => `$${name}`))
  .transform((words) =>
    words.map((word) => (typeof word === 'object' && 'pattern' in word ? word.pattern : word)),
  )
  .pipe(z.array(z.string({ error: 'quote any of | & ; ( ) < > #' })));

const CUTTING = /^--(sponsorblock-remove|remove-chapters|download-sections)(=|$)/;

export class YtDlpSettings extends ProxySettings {
  readonly extraArgs = this.read(
    'REPRISE_YTDLP_ARGS',
    ShellWords.default([]),
    'Extra arguments for every run of yt-dlp, split as a shell would. They come last, and so win.',
  );

  /** Whether those make a download shorter than its video. */
  readonly cutsVideos = this.extraArgs.some((arg) => CUTTING.test(arg));

  readonly poToken = this.read(
    'REPRISE_PO_TOKEN',
    z
      .string()
      .regex(/^\w+\.\w+\+[^\s;]+$/, 'expected CLIENT.CONTEXT+TOKEN')
      .optional(),
    "YouTube's proof-of-origin token, as `CLIENT.CONTEXT+TOKEN`. Separate several with commas.",
  );
  readonly poTokenProvider = this.read(
    'REPRISE_PO_TOKEN_PROVIDER',
    setting.url().optional(),
    'The address of a bgutil server that makes such tokens, such as `http://127.0.0.1:4416`.',
  );
  readonly updatesDir = this.read(
    'REPRISE_YTDLP_DIR',
    z.string().optional(),
    'Where updates of yt-dlp are installed. By default a folder in the scratch space.',
  );
  readonly updateHours = this.read(
    'REPRISE_YTDLP_UPDATE_HOURS',
    z.coerce.number().min(0).max(500).default(0),
    'Update yt-dlp at start, and then this often. With 0, only `reprise update-ytdlp` does.',
  );
}
