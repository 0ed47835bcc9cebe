import { Injectable } from '@nestjs/common';
import { type DeletedVideo, ListDeletions } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Chore } from '../chore.js';
import { isReplaceable } from '../source-watch/observe.js';
import { SourceWatcher } from '../source-watch/source.watcher.js';
import { Trash } from './trash.js';

/** Empties the part of the trash whose grace period is over. */
@Injectable()
export class PurgeChore extends Chore {
  constructor(
    private readonly trash: Trash,
    private readonly watcher: SourceWatcher,
    private readonly broker: Broker,
  ) {
    super();
  }

  protected async round(signal: AbortSignal): Promise<void> {
    let cursor: string | undefined;
    do {
      const { items, next } = await this.broker.call(ListDeletions, { stage: 'due', cursor });
      await this.each(items, signal, (deleted) => this.purge(deleted));
      cursor = next ?? undefined;
    } while (cursor);
  }

  /** The source may have gone while the video lay in the trash, and retention never removes a last copy. */
  private async purge({ site, videoId, expired }: DeletedVideo): Promise<unknown> {
    const video = { site, videoId };
    if (!expired) return this.trash.purgeIfDue(video);
    const { seen, folder } = await this.watcher.check(video);
    if (seen.status === 'rate_limited') return undefined;
    return isReplaceable(folder.manifests, seen) ? this.trash.purgeIfDue(video) : this.trash.reprieve(video);
  }
}
