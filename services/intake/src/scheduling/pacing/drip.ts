// When the backlog's next video is released.
import { type ChangeDrip, Failure } from '#libs/contracts';
import { DAY_MS } from '#libs/runtime';
import type { DripRow } from './drip.entity.js';

export type Drip = Omit<DripRow, 'id'>;

const dayOf = (time: Date) => Math.floor(time.getTime() / DAY_MS);

export function releasedToday({ lastReleaseAt, released }: Drip, now: Date): number {
  return lastReleaseAt && dayOf(lastReleaseAt) === dayOf(now) ? released : 0;
}

/** `now` if a video may go at once, and null while paused. */
export function nextRunAt(drip: Drip, now: Date): Date | null {
  if (drip.paused) return null;
  const byCap = leftToday(drip, now) > 0 ? now.getTime() : (dayOf(now) + 1) * DAY_MS;
  return new Date(Math.max(byCap, drip.nextReleaseAt?.getTime() ?? 0));
}

/** How many videos may be released now, while so many of the backlog are downloading. */
export function dripPlaces(drip: Drip, downloading: number, now: Date): number {
  const next = nextRunAt(drip, now);
  if (!next || next > now) return 0;
  const atOnce = drip.intervalSeconds > 0 ? 1 : Infinity;
  return Math.max(0, Math.min(atOnce, drip.concurrency - downloading, leftToday(drip, now)));
}

/** Running downloads cannot be slowed for a new one, so each gets an equal share from its start. */
export function bandwidthShare({ bytesPerSecond, concurrency }: Drip): number | undefined {
  return bytesPerSecond === null ? undefined : Math.floor(bytesPerSecond / concurrency);
}

export function afterRelease(drip: Drip, count: number, now: Date, random = Math.random): Drip {
  return scheduled({ ...drip, lastReleaseAt: now, released: releasedToday(drip, now) + count }, random);
}

/** A new interval counts from the last release, so a shorter one takes effect at once. */
export function afterChange(drip: Drip, change: ChangeDrip, random = Math.random): Drip {
  const intervalSeconds = change.intervalSeconds ?? drip.intervalSeconds;
  const varianceSeconds = change.varianceSeconds ?? Math.min(drip.varianceSeconds, intervalSeconds);
  if (varianceSeconds > intervalSeconds) {
    const fault = `The variance (${varianceSeconds} s) cannot be longer than the interval (${intervalSeconds} s).`;
    throw new Failure('invalid_request', fault);
  }
  const changed = { ...drip, ...change, varianceSeconds };
  const keepsTime = intervalSeconds === drip.intervalSeconds && varianceSeconds === drip.varianceSeconds;
  return keepsTime ? changed : scheduled(changed, random);
}

function scheduled(drip: Drip, random: () => number): Drip {
  const { lastReleaseAt, intervalSeconds, varianceSeconds } = drip;
  const seconds = intervalSeconds + (2 * random() - 1) * varianceSeconds;
  return { ...drip, nextReleaseAt: lastReleaseAt && new Date(lastReleaseAt.getTime() + seconds * 1000) };
}

function leftToday(drip: Drip, now: Date): number {
  return (drip.dailyCap ?? Infinity) - releasedToday(drip, now);
}
