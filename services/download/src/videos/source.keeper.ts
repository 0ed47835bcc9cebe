import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { type DownloadVideo, Failure, StagedVideo } from '#libs/contracts';
import type { WorkContext } from '#libs/messaging';
import { log } from '#libs/runtime';
import { bestOf, isDoubted, settlesFor, shortfallOf, type StagedCopy } from './copies.js';
import { Stager } from './stager.js';
import { VideoFetcher } from './video.fetcher.js';

/** The copy to archive. It is final if no other will be fetched, whatever is found wrong with it. */
export const Source = StagedVideo.extend({ isFinal: z.boolean().default(false) });
type Source = z.infer<typeof Source>;

/** Keeps first: whatever is downloaded is staged, and the site is asked again only for something better. */
@Injectable()
export class SourceKeeper {
  constructor(
    private readonly fetcher: VideoFetcher,
    private readonly stager: Stager,
  ) {}

  async obtain(job: DownloadVideo, work: WorkContext): Promise<Source> {
    const copies = await this.stager.copiesFor(job.ticket);
    const held = bestOf(copies, job);
    if (held && !shortfallOf(held, job)) {
      log.info({ attempt: held.attempt }, 'resuming from the staged source');
      return { ...held.video, isFinal: job.isLastTry };
    }

    const outcome = await this.fetch(job, work, held).catch((refusal: unknown) => {
      if (refusal instanceof Failure) return refusal;
      throw refusal;
    });
    const isRefused = outcome instanceof Failure;
    // Two workers may hold the job, and the other may have been in time.
    const best = bestOf(isRefused ? await this.stager.copiesFor(job.ticket) : [...copies, outcome], job);
    if (!best) throw outcome;
    const lack = shortfallOf(best, job);
    const shortfall = lack && isRefused && outcome.code !== 'nothing_better' ? outcome : lack;
    if (shortfall && !settlesFor(shortfall, job)) throw shortfall;
    return { ...best.video, isFinal: job.isLastTry || (isRefused && isDoubted(best, job)) };
  }

  private async fetch(job: DownloadVideo, work: WorkContext, held?: StagedCopy): Promise<StagedCopy> {
    // The same poor format is not worth a second transfer.
    const betterThan = held && !isDoubted(held, job) ? held.video.fetchedHeight : job.betterThan;
    const fetched = await this.fetcher.fetch({ ...job, betterThan }, work);
    return this.stager.stage(job.ticket, fetched, work.signal);
  }
}
