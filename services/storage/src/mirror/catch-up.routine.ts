import { Injectable } from '@nestjs/common';
import pMap, { pMapSkip } from 'p-map';
import {
  AdoptMirror,
  archiveKeys,
  BATCH_SIZE,
  ChangeFollowed,
  type DueForMirror,
  ListDeletions,
  ListDueForMirror,
  type Mirrored,
  MirrorWanted,
  RecordMirrored,
  ReindexVideos,
} from '#libs/contracts';
import { Broker, Locks } from '#libs/messaging';
import { MirrorSettings } from '#libs/object-store';
import { type Backoff, backoff, DAY_MS, describeError, log, Routine } from '#libs/runtime';
import { type Mirror, Sides } from '../sides/sides.js';
import { Throttle } from '../sides/throttle.js';
import { ChoreSettings } from '../storage.settings.js';
import { FolderReader, unlessUnavailable } from '../videos/folder.reader.js';
import { VideoCopier } from './video.copier.js';

const AT_ONCE = 6;
/** A batch takes on no more videos after this, so that a purge or a new video waits behind few large ones. */
const BATCH_MS = 5_000;
const RETRY_MS: Backoff = { first: 1_000, factor: 2, most: 60_000 };

/**
 * Copies to the mirror whatever the catalog says is due: a new version, a change, a purge, or a whole archive.
 * Nothing waits for it, and nothing is lost while it cannot work. One replica does it at a time.
 */
@Injectable()
export class CatchUpRoutine extends Routine {
  private readonly throttle: Throttle;
  private setbacks = 0;
  private adoptedAt = 0;

  constructor(
    private readonly sides: Sides,
    private readonly copier: VideoCopier,
    private readonly folders: FolderReader,
    private readonly locks: Locks,
    private readonly broker: Broker,
    private readonly chores: ChoreSettings,
    settings: MirrorSettings,
  ) {
    super();
    this.throttle = new Throttle(settings.megabytesPerSecond);
    if (!sides.mirror) return;
    broker.listen(ChangeFollowed, ({ service }) => service === 'catalog' && this.wake());
    broker.listen(MirrorWanted, () => this.wake());
  }

  protected get intervalMs(): number {
    const usual = this.chores.intervalSeconds * 1000;
    return this.setbacks > 0 ? Math.min(usual, backoff(this.setbacks - 1, RETRY_MS)) : usual;
  }

  protected async run(stopping: AbortSignal): Promise<void> {
    const { mirror } = this.sides;
    if (!mirror) return;
    // It counts as one until the round has got through, which it does not while a dead replica's lock lasts.
    this.setbacks++;
    await this.locks
      .holdIfFree(CatchUpRoutine.name, async (lock) => {
        if (await this.round(mirror, AbortSignal.any([stopping, lock.signal]))) this.setbacks = 0;
      })
      // The catalog is often not up yet when this service starts.
      .catch(unlessUnavailable);
  }

  /** Resolves to whether all went well. */
  private async round(mirror: Mirror, signal: AbortSignal): Promise<boolean> {
    if (Date.now() - this.adoptedAt > DAY_MS) await this.adopt(mirror);
    for (let isSmooth = true; ;) {
      signal.throwIfAborted();
      const due = await this.broker.call(ListDueForMirror, {});
      if (due.length === 0) return isSmooth;
      await this.sides.look('mirror');
      if (this.sides.troubleWith('mirror') ?? this.sides.troubleWith('archive')) return false;

      const videos = await this.copyBatch(due, mirror, signal);
      const retrySeconds = Math.min(this.chores.intervalSeconds, backoff(this.setbacks - 1, RETRY_MS) / 1000);
      await this.broker.call(RecordMirrored, { mirror: mirror.name, videos, retrySeconds });
      const failed = videos.filter(({ failure }) => failure !== null);
      if (failed[0])
        log.warn({ videos: failed.length, cause: failed[0].failure }, 'could not copy to the mirror');
      // A mirror that is full or read-only would fail the whole backlog in the same way.
      if (failed.length === videos.length) return false;
      isSmooth &&= failed.length === 0;
    }
  }

  private async copyBatch(
    due: readonly DueForMirror[],
    { bucket }: Mirror,
    signal: AbortSignal,
  ): Promise<Mirrored[]> {
    const copies = await this.folders.copiesOf(due);
    const deadline = performance.now() + BATCH_MS;
    const copy = async (video: DueForMirror, at: number) => {
      if (performance.now() > deadline) return pMapSkip;
      const { site, videoId } = video;
      try {
        const isWhole = await this.copier.copy({ site, videoId }, copies[at], bucket, {
          throttle: this.throttle,
          signal,
        });
        return { ...video, isWhole, failure: null };
      } catch (error) {
        signal.throwIfAborted();
        return { ...video, isWhole: false, failure: `${site}/${videoId}: ${describeError(error)}` };
      }
    };
    // With the signal, a mirror that has gone silent does not keep this service from stopping.
    return pMap(due, copy, { concurrency: AT_ONCE, signal });
  }

  private async adopt({ name, bucket }: Mirror): Promise<void> {
    const { isNew } = await this.broker.call(AdoptMirror, { mirror: name }, { timeoutMs: 120_000 });
    if (isNew) await this.enrolTombstones();
    await this.sides.look('mirror');
    if (this.sides.troubleWith('mirror')) return;
    this.adoptedAt = Date.now();
    await bucket
      .abortUploads(archiveKeys.root, new Date(Date.now() - DAY_MS))
      .catch((err: unknown) => log.warn({ err }, "could not sweep the mirror's unfinished uploads"));
  }

  /** The catalog of release 0.1.0 forgot a purged video, and so would never make its tombstone due. */
  private async enrolTombstones(): Promise<void> {
    let cursor: string | undefined;
    do {
      const { items, next } = await this.broker.call(ListDeletions, {
        stage: 'purged',
        limit: BATCH_SIZE,
        cursor,
      });
      const copies = await this.folders.copiesOf(items);
      const videos = items.filter((_, at) => !copies[at]);
      if (videos.length > 0) await this.broker.call(ReindexVideos, { videos });
      cursor = next ?? undefined;
    } while (cursor);
  }
}
