import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { type DownloadVideo, Failure, type FailureCode, type Identity } from '#libs/contracts';
import type { WorkContext } from '#libs/messaging';
import { describeError, log } from '#libs/runtime';
import { Downloader } from '../videos/downloader.js';
import type { FetchedVideo, LocalFile } from '../videos/fetched-video.js';
import { Thumbnails } from '../videos/thumbnails.js';
import { isWithheld } from '../ytdlp/causes.js';
import type { Copy, Fallback } from './fallback.js';
import { FallbackSettings } from './fallback.settings.js';
import { FALLBACKS } from './fallbacks.js';

/** Faults of the other archive. Passed on as they are, they would be blamed on the video's own site. */
const THEIR_FAULTS: readonly FailureCode[] = [
  'rate_limited',
  'needs_credentials',
  'geo_blocked',
  'gone',
  'incomplete',
  'download_failed',
];

/** Fetches from other archives what a video's own site no longer gives. */
@Injectable()
export class FallbackFetcher {
  private readonly fallbacks: readonly Fallback[];

  constructor(
    private readonly downloader: Downloader,
    private readonly thumbnails: Thumbnails,
    private readonly settings: FallbackSettings,
  ) {
    this.fallbacks = settings.names.flatMap((name) => FALLBACKS.filter((each) => each.name === name));
  }

  /** Throws the source's own refusal, unless it is of a kind that a copy can mend and there is one. */
  async rescue(job: DownloadVideo, work: WorkContext, refusal: unknown): Promise<FetchedVideo> {
    const { site, videoId } = job;
    if (!(refusal instanceof Failure) || videoId === null) throw refusal;
    if (refusal.code !== 'gone' && !isWithheld(refusal)) throw refusal;

    const troubles: string[] = [];
    for (const fallback of this.fallbacks) {
      try {
        const copy = await fallback.find({ site, videoId }, this.settings, work.signal);
        if (copy?.formats.length) return await this.fetch(job, work, fallback.name, copy);
      } catch (error) {
        work.signal.throwIfAborted();
        if (error instanceof Failure && !THEIR_FAULTS.includes(error.code)) throw error;
        troubles.push(`The ${fallback.name} archive failed too (${describeError(error).slice(0, 300)}).`);
      }
    }
    if (troubles.length === 0) throw refusal;
    // The archive may well have it, so this is not the last word.
    throw new Failure(refusal.code, [refusal.message, ...troubles].join(' '), { retryAt: new Date() });
  }

  async thumbnail(video: Identity, work: WorkContext): Promise<LocalFile | undefined> {
    for (const fallback of this.fallbacks) {
      const copy = await fallback.find(video, this.settings, work.signal).catch((err: unknown) => {
        log.warn({ err, fallback: fallback.name }, 'could not ask for a thumbnail');
      });
      const thumbnail = copy && (await this.thumbnails.firstOf(copy.thumbnails, work));
      if (thumbnail) return thumbnail;
    }
    return undefined;
  }

  private async fetch(
    job: DownloadVideo,
    work: WorkContext,
    name: string,
    copy: Copy,
  ): Promise<FetchedVideo> {
    const folder = await mkdtemp(join(await work.scratch(), `${name}-`));
    const video = await this.downloader.download(job, work, { folder, info: infoOf(job, copy) });
    return { ...video, origin: { name, url: copy.url } };
  }
}

function infoOf({ site, videoId }: DownloadVideo, { info, formats, subtitles, thumbnails }: Copy) {
  return {
    ...info,
    _type: 'video',
    id: videoId,
    extractor: site,
    extractor_key: site,
    // Given the video's own page, yt-dlp would go back to it when a file fails.
    webpage_url: undefined,
    formats,
    subtitles: Object.fromEntries(Object.entries(subtitles).map(([language, url]) => [language, [{ url }]])),
    thumbnails: thumbnails.toReversed().map((url, preference) => ({ url, preference })),
  };
}
