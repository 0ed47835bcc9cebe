import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Failure, type RecordStream } from '#libs/contracts';
import { formatOf } from '#libs/formats';
import type { WorkContext } from '#libs/messaging';
import { pacedSiteOf } from '#libs/sites';
import { CookieLoans } from '../ytdlp/cookie-loans.js';
import { PHRASES, says } from '../ytdlp/phrases.js';
import { figure, Found, jsonIn, word } from '../ytdlp/reports.js';
import { YtDlp } from '../ytdlp/ytdlp.js';
import { YtDlpSettings } from '../ytdlp/ytdlp.settings.js';
import type { Tuning } from './capture.js';
import { hlsFeed, numberedFeed } from './feed.js';

const Format = z.object({
  url: word,
  protocol: word,
  target_duration: figure,
  http_headers: z.record(z.string(), z.string()).catch({}),
});

const Described = Found.extend({
  ...Format.shape,
  format_id: z.string().catch(''),
  fulltitle: word,
  requested_formats: z.array(Format).optional().catch(undefined),
  thumbnails: z.array(z.object({ url: z.string() })).catch([]),
});

/** What yt-dlp says of a stream. */
export interface Sighting {
  readonly found: z.infer<typeof Described>;
  /** All of it, as for an info.json. */
  readonly info: unknown;
  readonly fromStart: boolean;
  /** Undefined if it does not come in numbered segments. */
  readonly tuning?: Tuning;
}

/** The sites on which yt-dlp can reach back to a stream's start. */
const REWINDING = ['youtube', 'twitch'];
/** Takes are joined in MPEG-TS, which cannot hold these. */
const JOINABLE = '[vcodec!^=?vp][vcodec!^=?av01]';

/**
 * Asks yt-dlp where a stream is. It does not record: it would skip a segment in silence, take a stall for the end,
 * and lose its place when killed.
 */
@Injectable()
export class Scout {
  constructor(
    private readonly ytdlp: YtDlp,
    private readonly loans: CookieLoans,
    private readonly settings: YtDlpSettings,
  ) {}

  /** A recording that has begun keeps to its way of asking, and to its format while the site has that. */
  async look(
    job: RecordStream,
    work: WorkContext,
    begun?: { fromStart: boolean; format?: string },
  ): Promise<Sighting | Failure> {
    const fromStart = begun?.fromStart ?? REWINDING.includes(job.site);
    const seen = await this.ask(job, work, fromStart, begun?.format);
    if (!fromStart || !(seen instanceof Failure)) return seen;
    // Twitch rewinds by the video of the stream, which may be for subscribers though the stream is not.
    const cannotRewind =
      says(PHRASES.notFromStart, seen.message) ||
      (!begun && job.site === 'twitch' && seen.code !== 'upcoming');
    return cannotRewind ? this.ask(job, work, false, begun?.format) : seen;
  }

  private async ask(job: RecordStream, work: WorkContext, fromStart: boolean, format?: string) {
    const { signal } = work;
    const cookies = await this.loans.borrow(pacedSiteOf(job), job.signedIn);
    const folder = await mkdtemp(join(await work.scratch(), 'look-'));
    let info: unknown;
    const onLine = (line: string) => void (info ??= jsonIn(line));
    const args = [
      ['--no-playlist', '--playlist-items', '1', '--simulate', '--print', 'video:%()j'],
      fromStart ? ['--live-from-start'] : [],
      formatArguments(job, format),
    ].flat();
    const { failure } = await this.ytdlp
      .run({ url: job.url, allowGeneric: job.allowGeneric, args, folder, cookies, signal, onLine })
      .finally(() => rm(folder, { recursive: true, force: true }));
    const found = Described.safeParse(info).data;
    if (failure?.code === 'needs_credentials' && job.signedIn && !cookies)
      throw new Error('The stream needs the cookies, so a trusted pod must take it.', { cause: failure });
    if (!found) return failure ?? new Failure('unsupported_url', 'yt-dlp found no stream at this address.');

    const formats = found.requested_formats ?? [found];
    const feeds = formats.flatMap(({ url, protocol, target_duration, http_headers: headers }) => {
      const access = { headers, proxy: this.settings.proxy, signal };
      if (url && protocol?.startsWith('m3u8')) return hlsFeed(url, access);
      return url && target_duration ? numberedFeed(url, target_duration, access) : [];
    });
    const tuning = feeds.length === formats.length ? { format: found.format_id, feeds } : undefined;
    return { found, info, fromStart, tuning };
  }
}

function formatArguments({ ticket: { profile, options } }: RecordStream, kept?: string): string[] {
  const usual = formatOf(profile)?.video === null ? 'ba/b' : `bv*${JOINABLE}+ba/b${JOINABLE}/bv*+ba/b`;
  const choice = kept && /^[\w+-]+$/.test(kept) ? `${kept}/${usual}` : usual;
  return ['--format', choice, '--format-sort', `res:${options.maxHeight},fps,vcodec:h264,lang,acodec:aac`];
}
