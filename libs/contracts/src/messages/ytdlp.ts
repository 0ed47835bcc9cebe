import { z } from 'zod';
import { call, signal } from '../message.js';

/** How long to wait for an update. It gives up sooner by itself. */
export const UPDATE_TIMEOUT_MS = 200_000;

export const GetYtDlp = call(
  'download',
  'ytdlp',
  'The version of yt-dlp that a download pod runs.',
  z.object({}),
  z.object({ version: z.string() }),
);

export const UpdateYtDlp = call(
  'download',
  'update-ytdlp',
  'Fetch the newest yt-dlp. One download pod answers, and the others follow it.',
  z.object({ nightly: z.boolean().default(false).describe('Take a nightly build, if it is newer.') }),
  z.object({ version: z.string(), previous: z.string(), worker: z.string() }),
);
export type UpdateYtDlp = z.infer<typeof UpdateYtDlp.schema>;

export const YtDlpUpdated = signal(
  'ytdlp-updated',
  'One download pod has updated its yt-dlp, and the others are to do the same.',
  UpdateYtDlp.schema.extend({ worker: z.string() }),
);
