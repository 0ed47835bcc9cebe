import { Inject } from '@nestjs/common';
import type { Identity } from '#libs/contracts';
import { Locks } from '#libs/messaging';
import { log, pause, Routine } from '#libs/runtime';
import { ChoreSettings } from './storage.settings.js';

/** Slow upkeep of the archive, which one replica does at a time. */
export abstract class Chore extends Routine {
  @Inject() private readonly locks!: Locks;
  @Inject() private readonly chores!: ChoreSettings;
  /** The pause comes before each round, as the other services may not be up when this one starts. */
  protected readonly intervalMs = 0;

  protected get pauseMs(): number {
    return this.chores.intervalSeconds * 1000;
  }

  protected abstract round(signal: AbortSignal): Promise<void>;

  protected async run(stopping: AbortSignal): Promise<void> {
    await pause(this.pauseMs, stopping);
    stopping.throwIfAborted();
    await this.locks.holdIfFree(this.constructor.name, (lock) =>
      this.round(AbortSignal.any([stopping, lock.signal])),
    );
  }

  /** One video's trouble must not hold up those behind it. */
  protected async each<T extends Identity>(
    items: readonly T[],
    signal: AbortSignal,
    work: (item: T) => Promise<unknown>,
  ): Promise<void> {
    for (const item of items) {
      await work(item).catch((err: unknown) => {
        signal.throwIfAborted();
        log.warn(
          { err, chore: this.constructor.name, site: item.site, videoId: item.videoId },
          'passed over until the next round',
        );
      });
      signal.throwIfAborted();
    }
  }
}
