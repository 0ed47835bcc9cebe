import { Injectable } from '@nestjs/common';
import { ListDueVideos } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { DAY_MS } from '#libs/runtime';
import { Chore } from '../chore.js';
import { ScrubSettings } from '../storage.settings.js';
import { Inspector } from './inspector.js';

const VIDEOS_PER_ROUND = 200;

/** Hashes the videos that have gone longest unchecked, slowly. */
@Injectable()
export class ScrubChore extends Chore {
  constructor(
    private readonly inspector: Inspector,
    private readonly broker: Broker,
    private readonly settings: ScrubSettings,
  ) {
    super();
  }

  protected async round(signal: AbortSignal): Promise<void> {
    const { days, megabytesPerSecond } = this.settings;
    if (days === 0) return;
    const since = new Date(Date.now() - days * DAY_MS).toISOString();
    const due = await this.broker.call(ListDueVideos, { duty: 'scrub', since, limit: VIDEOS_PER_ROUND });
    const options = { deep: true, bytesPerSecond: megabytesPerSecond * 1e6, signal };
    await this.each(due, signal, async (video) =>
      this.inspector.record(await this.inspector.inspect(video, options)),
    );
  }
}
