import { Injectable } from '@nestjs/common';
import { ListDueVideos } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { DAY_MS } from '#libs/runtime';
import { Chore } from '../chore.js';
import { Sides } from '../sides/sides.js';
import { Throttle } from '../sides/throttle.js';
import { ScrubSettings } from '../storage.settings.js';
import { FolderReader } from '../videos/folder.reader.js';
import { Checker, type CheckOptions } from './checker.js';

const VIDEOS_PER_ROUND = 200;

/** Hashes the videos that have gone longest unchecked, slowly and on both sides, and mends what it finds. */
@Injectable()
export class ScrubChore extends Chore {
  constructor(
    private readonly checker: Checker,
    private readonly folders: FolderReader,
    private readonly sides: Sides,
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
    const throttle = new Throttle(megabytesPerSecond);
    const options: CheckOptions = { deep: true, repair: true, mandate: 'routine', throttle, signal };
    await this.each(due, signal, async (video) => {
      if (this.sides.troubleWith('archive')) return;
      await this.checker.check(video, await this.folders.copyOf(video), options);
    });
  }
}
