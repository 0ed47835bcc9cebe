import { Injectable } from '@nestjs/common';
import { Failure } from '#libs/contracts';
import { Locks } from '#libs/messaging';
import { Staging, type StoredObject } from '#libs/object-store';
import { describeError, log, Routine } from '#libs/runtime';
import { findVideos, type FoundVideo, pathsOf } from '#libs/video-folders';
import { InboxTaker } from './inbox-taker.service.js';
import { InboxSettings } from './inbox.settings.js';

const INBOX = 'inbox/';
/** Patchwork's worker sends the video first and the info.json later, so a video without one may be unfinished. */
const PATIENCE_WITHOUT_INFO = 6;
/** Each look is a listing, which R2 bills. So after this many that find nothing to wait for, looks are rarer. */
const IDLE = { afterLooks: 30, slowdown: 6 };

interface Sighting {
  /** The keys, sizes and times of the video's files. */
  readonly files: string;
  readonly since: number;
  isRefused?: boolean;
}

/**
 * Watches `inbox/` in the staging bucket. No worker says when it is done, so files count as whole once they
 * stop changing. That is judged by watching them: rclone keeps a file's time from the worker's own disk.
 */
@Injectable()
export class InboxRoutine extends Routine {
  private readonly quietMs: number;
  private idleLooks = 0;
  private sightings = new Map<string, Sighting>();

  constructor(
    private readonly staging: Staging,
    private readonly locks: Locks,
    private readonly taker: InboxTaker,
    settings: InboxSettings,
  ) {
    super();
    this.quietMs = settings.quietSeconds * 1000;
  }

  protected get intervalMs(): number {
    return this.quietMs * (this.idleLooks < IDLE.afterLooks ? 1 : IDLE.slowdown);
  }

  protected async run(signal: AbortSignal): Promise<void> {
    const objects = new Map<string, StoredObject>();
    for await (const object of this.staging.list(INBOX)) objects.set(object.key, object);

    const [earlier, now] = [this.sightings, performance.now()];
    this.sightings = new Map();
    for (const video of findVideos([...objects.keys()]).videos) {
      const files = JSON.stringify(pathsOf(video).map((key) => objects.get(key)));
      const known = earlier.get(video.media);
      const sighting = known?.files === files ? known : { files, since: now };
      this.sightings.set(video.media, sighting);

      const quietMs = this.quietMs * (video.info ? 1 : PATIENCE_WITHOUT_INFO);
      if (sighting.isRefused || now - sighting.since < quietMs || signal.aborted) continue;
      await this.take(video, sighting, signal);
    }
    const isIdle = [...this.sightings.values()].every(({ isRefused }) => isRefused);
    this.idleLooks = isIdle ? this.idleLooks + 1 : 0;
  }

  /** Files that are refused stay where they are, and are looked at again when they change. */
  private async take(video: FoundVideo, sighting: Sighting, signal: AbortSignal): Promise<void> {
    try {
      await this.locks.holdIfFree(video.media, (lock) =>
        this.taker.take(video, AbortSignal.any([signal, lock.signal])),
      );
    } catch (error) {
      sighting.isRefused = error instanceof Failure && !['unavailable', 'internal'].includes(error.code);
      const fate = sighting.isRefused ? 'left in the inbox' : 'not taken from the inbox yet';
      if (!signal.aborted) log.warn({ key: video.media }, `${fate}: ${describeError(error)}`);
    }
  }
}
