import { Injectable } from '@nestjs/common';
import { Side } from '#libs/contracts';
import { pause, Routine } from '#libs/runtime';
import { ChoreSettings } from '../storage.settings.js';
import { Sides } from './sides.js';

const IN_TROUBLE_MS = 15_000;

/** Looks at both sides now and then. Each replica does, since each answers for them in the overview and its metrics. */
@Injectable()
export class WatchRoutine extends Routine {
  protected readonly intervalMs = 0;

  constructor(
    private readonly sides: Sides,
    private readonly chores: ChoreSettings,
  ) {
    super();
  }

  protected async run(signal: AbortSignal): Promise<void> {
    const isTroubled = Side.options.some((side) => this.sides.troubleWith(side));
    await pause(Math.min(this.chores.intervalSeconds * 1000, isTroubled ? IN_TROUBLE_MS : Infinity), signal);
    signal.throwIfAborted();
    await Promise.all(Side.options.map((side) => this.sides.look(side)));
  }
}
