import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { archiveKeys, Failure, GetCatalogRecord, type Identity, type VideoState } from '#libs/contracts';
import { Broker, type Lock, Locks } from '#libs/messaging';
import { Archive } from '#libs/object-store';
import { ChangeAnnouncer } from './change.announcer.js';
import { FolderReader, type VideoFolder } from './folder.reader.js';

/** Decides a video's new state from what its folder holds now. */
export type StateChange = (folder: VideoFolder) => Partial<VideoState>;

/** The only writer of `state.json`. Replicas take turns by a lock. A change that fails half-way is finished by repeating it. */
@Injectable()
export class StateKeeper {
  constructor(
    private readonly archive: Archive,
    private readonly folders: FolderReader,
    private readonly locks: Locks,
    private readonly announcer: ChangeAnnouncer,
    private readonly broker: Broker,
  ) {}

  async change(video: Identity, change: StateChange): Promise<VideoFolder> {
    const lastKnown = await this.lastKnownState(video);
    return this.inTurn(video, async (folder, lock) => {
      const fault = folder.unreadable.get(archiveKeys.state(video));
      if (fault) throw new Failure('conflict', `${fault} Run \`reprise verify --repair\`.`);
      const known = folder.objects.has(archiveKeys.state(video)) ? folder.state : (lastKnown ?? folder.state);
      const state = { ...known, ...change({ ...folder, state: known }) };
      return isDeepStrictEqual(state, folder.state) ? folder : this.write(folder, state, lock);
    });
  }

  /** Passes on what the bucket holds, unchanged. */
  announce(video: Identity): Promise<VideoFolder> {
    return this.change(video, () => ({}));
  }

  /** Puts a copy in place of a state that is lost, unless a newer one has been written meanwhile. */
  reinstate(video: Identity, copy: VideoState): Promise<VideoFolder> {
    return this.inTurn(video, (folder, lock) =>
      folder.state.revision > copy.revision ? folder : this.write(folder, copy, lock),
    );
  }

  /** A state that has vanished must not pass for the defaults, which would show a hidden video. */
  private async lastKnownState({ site, videoId }: Identity): Promise<VideoState | undefined> {
    const video = { site, videoId };
    return (await this.folders.findState(video)) ?? (await this.broker.call(GetCatalogRecord, video))?.state;
  }

  private inTurn(
    video: Identity,
    update: (folder: VideoFolder, lock: Lock) => VideoFolder | Promise<VideoFolder>,
  ): Promise<VideoFolder> {
    return this.locks.hold(archiveKeys.state(video), async (lock) => {
      const updated = await update(await this.folders.read(video), lock);
      const folder = updated.state.deletion?.purgedAt ? await this.empty(updated, lock) : updated;
      await this.announcer.announce(folder);
      return folder;
    });
  }

  private async write(folder: VideoFolder, changed: VideoState, lock: Lock): Promise<VideoFolder> {
    const state = { ...changed, revision: changed.revision + 1 };
    await lock.confirm();
    await this.archive.putJson(archiveKeys.state(folder.video), state);
    return { ...folder, state };
  }

  /** The tombstone is written before any file goes, so half a video is never mistaken for a damaged one. */
  private async empty(folder: VideoFolder, lock: Lock): Promise<VideoFolder> {
    await lock.confirm();
    await this.archive.remove(
      [...folder.objects.keys()].filter((key) => key !== archiveKeys.state(folder.video)),
    );
    return { ...folder, manifests: [] };
  }
}
