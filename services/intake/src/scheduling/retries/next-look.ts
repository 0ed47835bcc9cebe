import type { FailureReport } from '#libs/contracts';
import type { Recording } from '../../requests/request.entity.js';

const SOON_SECONDS = 15;
/** Two hours of them. A waiting room that has been abandoned must not cost a look every few seconds for ever. */
const SOON_LOOKS = 480;
const LATE_SECONDS = 90;
/** A stream may be moved forward. */
const LONGEST_SECONDS = 1_800;

/** When a recorder next looks for a stream that has not begun. `looks` counts those since it was due. */
export function nextLook(
  { retryAt }: FailureReport,
  { looks }: Pick<Recording, 'looks'>,
  now: Date,
): { nextTryAt: Date; looks: number } {
  const after = (seconds: number) => new Date(now.getTime() + seconds * 1000);
  // A site says "in 2 hours" of anything near that, so each wait is for half of what it says.
  const half = retryAt ? (Date.parse(retryAt) - now.getTime()) / 2_000 : 0;
  if (half > SOON_SECONDS) return { nextTryAt: after(Math.min(half, LONGEST_SECONDS)), looks: 0 };
  return { nextTryAt: after(looks < SOON_LOOKS ? SOON_SECONDS : LATE_SECONDS), looks: looks + 1 };
}
