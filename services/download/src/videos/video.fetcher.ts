import { Injectable } from '@nestjs/common';
import { type DownloadVideo, Failure } from '#libs/contracts';
import { isKind } from '#libs/formats';
import type { WorkContext } from '#libs/messaging';
import { redact } from '#libs/runtime';
import { pacedSiteOf } from '#libs/sites';
import { FallbackFetcher } from '../fallbacks/fallback.fetcher.js';
import { isUnexplained } from '../ytdlp/causes.js';
import { CookieLoans } from '../ytdlp/cookie-loans.js';
import { Downloader } from './downloader.js';
import type { FetchedVideo } from './fetched-video.js';

/** Fetches a video from its own site, and from other archives what that site cannot give. */
@Injectable()
export class VideoFetcher {
  constructor(
    private readonly downloader: Downloader,
    private readonly fallbacks: FallbackFetcher,
    private readonly loans: CookieLoans,
  ) {}

  async fetch(job: DownloadVideo, work: WorkContext): Promise<FetchedVideo> {
    let video: FetchedVideo;
    try {
      video = await this.fromSource(job, work);
    } catch (refusal) {
      return this.fallbacks.rescue(job, work, refusal);
    }
    if (video.files.some(isKind('thumbnail'))) return video;
    // Failing this too, transcode takes a frame.
    const thumbnail = await this.fallbacks.thumbnail(video.identity, work);
    return thumbnail ? { ...video, files: [...video.files, thumbnail] } : video;
  }

  private async fromSource(job: DownloadVideo, work: WorkContext): Promise<FetchedVideo> {
    const { url, allowGeneric, signedIn, failures } = job;
    const cookies = await this.loans.borrow(pacedSiteOf(job), signedIn);
    try {
      const folder = await work.scratch();
      const download = () => this.downloader.download(job, work, { url, allowGeneric, cookies, folder });
      const video = await download().catch((refusal: unknown) => {
        // The earlier failure may have been of another kind, so the site must say it once more.
        if (refusal instanceof Failure && isUnexplained(refusal) && failures > 0) return download();
        throw refusal;
      });
      return { ...video, origin: { name: 'source', url: redact(url) } };
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      if (isUnexplained(cause) && failures > 0) throw new Failure('gone', cause.message, { cause });
      if (cause.code === 'needs_credentials' && signedIn && !cookies) {
        throw new Error('The video needs the cookies, so a trusted pod must take it.', { cause });
      }
      throw cause;
    }
  }
}
