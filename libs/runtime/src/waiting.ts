import { setTimeout as sleep } from 'node:timers/promises';
import { describeError } from './errors.js';
import { log } from './log.js';

export const DAY_MS = 86_400_000;

/** A wait that grows by `factor` each time, in whatever unit `first` has. */
export interface Backoff {
  readonly first: number;
  readonly factor: number;
  readonly most?: number;
}

export function backoff(earlierWaits: number, { first, factor, most = Infinity }: Backoff): number {
  return Math.min(first * factor ** earlierWaits, most);
}

/** Sleeps, and returns early rather than throwing when `signal` aborts. */
export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => undefined);
}

export async function withDeadline<T>(work: Promise<T>, ms: number, what: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`${what} gave no answer within ${ms / 1000} s.`)), ms);
  });
  try {
    return await Promise.race([work, deadline]);
  } finally {
    clearTimeout(timer);
  }
}

const REACH_PATIENCE_MS = 30_000;

/**
 * Connects to a server that may still be starting, as it often is beside a new pod.
 * Gives up naming the setting to check: at once when `isRefusal` says that waiting cannot help.
 */
export async function reach<T>(
  server: { name: string; setting: string; isRefusal: (error: unknown) => boolean },
  connect: () => Promise<T>,
): Promise<T> {
  const deadline = Date.now() + REACH_PATIENCE_MS;
  for (let tries = 1; ; tries++) {
    try {
      return await connect();
    } catch (cause) {
      const problem = `Cannot use ${server.name}: ${describeError(cause)}. Check ${server.setting}.`;
      if (server.isRefusal(cause) || Date.now() > deadline) throw new Error(problem, { cause });
      if (tries === 1) log.warn(`${problem} Trying again for ${REACH_PATIENCE_MS / 1000} s.`);
      await pause(500);
    }
  }
}

/** A sleep that can be cut short. A ring with nobody asleep cuts the next sleep short, so none is missed. */
export class Doorbell {
  private rung = false;
  private wake?: () => void;

  ring(): void {
    this.rung = true;
    this.wake?.();
  }

  /** Resolves to whether the bell rang. */
  async wait(ms: number): Promise<boolean> {
    if (!this.rung) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, ms);
      });
      clearTimeout(timer);
    }
    const { rung } = this;
    this.rung = false;
    return rung;
  }
}
