import { Injectable } from '@nestjs/common';
import { titleOf, type VideoFolder } from '#libs/archive-records';
import {
  type DeleteVideo,
  type Deletion,
  Failure,
  type Identity,
  VideoDeleted,
  type VideoState,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { DAY_MS, log } from '#libs/runtime';
import { TrashSettings } from '../storage.settings.js';
import { StateKeeper } from '../videos/state.keeper.js';

/** A video in the trash keeps its files where they are. Only its state says that it is deleted. */
@Injectable()
export class Trash {
  constructor(
    private readonly keeper: StateKeeper,
    private readonly broker: Broker,
    private readonly settings: TrashSettings,
  ) {}

  async put({ reason, by, purge, ...video }: DeleteVideo, { expired = false } = {}): Promise<VideoState> {
    const now = new Date();
    const at = now.toISOString();
    const purgeAfter = new Date(now.getTime() + this.settings.graceDays * DAY_MS).toISOString();

    const { state } = await this.keeper.change(video, (folder) => {
      // A video whose folder is lost can be deleted too, which is how an operator accepts the loss.
      if (isUnknown(folder)) {
        throw new Failure('not_found', `No video ${video.videoId} is archived.`);
      }
      const earlier = folder.state.deletion;
      const fresh: Deletion = { at, by, reason, expired, title: titleOf(folder), purgeAfter, purgedAt: null };
      // Retention can be undone by the source going away, so a person's word replaces it.
      const deletion = !earlier || (earlier.expired && !expired && !earlier.purgedAt) ? fresh : earlier;
      return { deletion: { ...deletion, purgedAt: deletion.purgedAt ?? (purge ? at : null) } };
    });
    if (state.deletion) await this.broker.publish(VideoDeleted, { ...video, ...state.deletion });
    log.info({ ...video, by, purge }, 'video deleted');
    return state;
  }

  async restore(video: Identity): Promise<VideoState> {
    // Finishes a purge that was cut short, or the rest of the files would come back as a damaged video.
    if (isUnknown(await this.keeper.announce(video)))
      throw new Failure('not_found', `No video ${video.videoId} has been deleted.`);
    const { state } = await this.keeper.change(video, ({ state: { deletion } }) => ({
      deletion: null,
      ...(deletion?.purgedAt && { verification: null, refetched: [] }),
    }));
    return state;
  }

  /** Undoes what retention did, unless a person has deleted the video since. */
  async reprieve(video: Identity): Promise<void> {
    await this.keeper.change(video, ({ state: { deletion } }) =>
      deletion?.expired && !deletion.purgedAt ? { deletion: null } : {},
    );
  }

  /** Removes the files for good, unless the video was restored meanwhile. */
  async purgeIfDue(video: Identity): Promise<void> {
    const now = new Date();
    await this.keeper.change(video, ({ state: { deletion } }) =>
      deletion && !deletion.purgedAt && new Date(deletion.purgeAfter) <= now
        ? { deletion: { ...deletion, purgedAt: now.toISOString() } }
        : {},
    );
  }
}

function isUnknown({ objects, manifests, state }: VideoFolder): boolean {
  return objects.size === 0 && manifests.length === 0 && state.revision === 0;
}
