import { Injectable } from '@nestjs/common';
import { ListDeletions } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Chore } from '../chore.js';
import { Trash } from './trash.js';

/** Empties the part of the trash whose grace period is over. */
@Injectable()
export class PurgeChore extends Chore {
  constructor(
    private readonly trash: Trash,
    private readonly broker: Broker,
  ) {
    super();
  }

  protected async round(signal: AbortSignal): Promise<void> {
    let cursor: string | undefined;
    do {
      const { items, next } = await this.broker.call(ListDeletions, { stage: 'due', cursor });
      const videos = items.map(({ site, videoId }) => ({ site, videoId }));
      await this.each(videos, signal, (video) => this.trash.purgeIfDue(video));
      cursor = next ?? undefined;
    } while (cursor);
  }
}
