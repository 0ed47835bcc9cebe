import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  bestRecords,
  readFolder,
  seal,
  stateFault,
  type StoredFolder,
  titleOf,
  type VideoFolder,
  writeRecord,
} from '#libs/archive-records';
import {
  archiveKeys,
  type CatalogCopy,
  Failure,
  type Identity,
  VideoDamaged,
  type VideoState,
} from '#libs/contracts';
import { Broker, type Lock, Locks } from '#libs/messaging';
import { log } from '#libs/runtime';
import { Sides } from '../sides/sides.js';
import { ChangeAnnouncer } from './change.announcer.js';
import { FolderReader, isUnavailable } from './folder.reader.js';

/** Decides a video's new state from what its folder holds now. */
export type StateChange = (folder: VideoFolder) => Partial<VideoState>;

export interface ChangeOptions {
  /** What the mirror holds, which may be newer than what the archive and the catalog do. */
  readonly mirror?: StoredFolder;
  /** The caller has told of any damage, and has made sure that the archive's disk is there. */
  readonly isInspected?: boolean;
  /** Go on while the catalog is down, if the bucket has a state. Should that be an older one, the change is void. */
  readonly evenWithoutCatalog?: boolean;
}

/**
 * The only writer of the archive's `state.json`. Replicas take turns by a lock. A change that fails half-way is
 * finished by repeating it. Each starts from the newest copy of the state, and so mends one that is lost or older.
 */
@Injectable()
export class StateKeeper {
  constructor(
    private readonly sides: Sides,
    private readonly folders: FolderReader,
    private readonly locks: Locks,
    private readonly announcer: ChangeAnnouncer,
    private readonly broker: Broker,
  ) {}

  async change(video: Identity, change: StateChange, options: ChangeOptions = {}): Promise<VideoFolder> {
    let outage: Failure | undefined;
    const catalog = await this.folders.copyOf(video).catch((error: unknown) => {
      if (!options.evenWithoutCatalog || !isUnavailable(error)) throw error;
      return void (outage = error);
    });

    return this.inTurn(video, async (stored, lock) => {
      // A state that has vanished must not pass for the defaults, which would show a hidden video.
      if (outage && !stored.state) throw outage;
      await this.refuseIfUnfit(stored, catalog, options);
      const before = bestRecords({ archive: stored, catalog, mirror: options.mirror });
      const folder = { ...before, state: nextState(before, change(before)) };

      if (stateFault(stored, folder.state)) {
        await lock.confirm();
        await writeRecord(this.sides.archive, archiveKeys.state(video), seal(folder.state));
      }
      if (!options.isInspected) await this.tellIfMended(stored, before);
      const after = folder.state.deletion?.purgedAt ? await this.empty(folder, lock) : folder;
      await this.announcer.announce(after);
      return after;
    });
  }

  /** Passes on the newest state, unchanged. */
  announce(video: Identity, options?: ChangeOptions): Promise<VideoFolder> {
    return this.change(video, () => ({}), options);
  }

  /** No change is made to the video, and so no purge, while `work` runs. */
  inTurn<T>(video: Identity, work: (stored: StoredFolder, lock: Lock) => Promise<T>): Promise<T> {
    return this.locks.hold(archiveKeys.state(video), async (lock) =>
      work(await readFolder(this.sides.archive, video), lock),
    );
  }

  private async refuseIfUnfit(
    { video, objects, unreadable }: StoredFolder,
    catalog: CatalogCopy | undefined,
    { isInspected }: ChangeOptions,
  ): Promise<void> {
    const key = archiveKeys.state(video);
    if (unreadable.get(key)?.isFromLaterRelease)
      throw new Failure(
        'conflict',
        `A later release of Reprise wrote ${key}. Upgrade storage to change this video.`,
      );
    if (isInspected || !catalog || objects.size > 0) return;
    await this.sides.look('archive', { thorough: true });
    this.sides.stopIfVanished('asked');
  }

  private async tellIfMended(stored: StoredFolder, folder: VideoFolder): Promise<void> {
    const fault = stateFault(stored, folder.state);
    if (!fault) return;
    log.error({ ...folder.video, ...fault }, 'a state was written again from a copy');
    const at = new Date().toISOString();
    await this.broker.publish(VideoDamaged, {
      ...folder.video,
      title: titleOf(folder),
      keys: [fault.key],
      at,
    });
  }

  /** The tombstone is written before any file goes, so half a video is never mistaken for a damaged one. */
  private async empty(folder: VideoFolder, lock: Lock): Promise<VideoFolder> {
    await lock.confirm();
    await this.sides.archive.remove(
      [...folder.objects.keys()].filter((key) => key !== archiveKeys.state(folder.video)),
    );
    return { ...folder, manifests: [], manifestTexts: new Map() };
  }
}

function nextState({ state, manifests }: VideoFolder, change: Partial<VideoState>): VideoState {
  const next = { ...state, ...change };
  if (next.deletion?.purgedAt && manifests.length > 0)
    next.purged = [...new Set([...(state.purged ?? []), ...manifests.map(({ version }) => version)])];
  return isDeepStrictEqual(next, state) ? state : { ...next, revision: state.revision + 1 };
}
