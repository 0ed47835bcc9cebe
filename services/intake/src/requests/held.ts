import { z } from 'zod';
import { Origin, Quality, Timestamp, VersionId } from '#libs/contracts';
import { isWarning } from '#libs/formats';
import { DAY_MS } from '#libs/runtime';

/** What a request remembers of its newest version. */
export const Held = Quality.extend({
  version: VersionId,
  archivedAt: Timestamp,
  origin: Origin.pick({ name: true }).optional(),
  recordedSeconds: z.number().optional(),
});
export type Held = z.infer<typeof Held>;

/** Whether the cap, and not the source, kept the picture small, and `wanted` lifts that cap. */
export function wasCappedBelow({ height, maxHeight, offeredHeight }: Held, wanted: number): boolean {
  if (height === undefined || maxHeight === undefined || wanted <= maxHeight) return false;
  // With no word of what was on offer, a picture that meets its cap is taken to have been cut down to it.
  return offeredHeight === undefined
    ? Math.abs(height - maxHeight) <= 1
    : offeredHeight > Math.max(maxHeight, height);
}

/** Whether it is a recording of which the site may later offer more. */
export function hasGaps({ recordedSeconds, warnings }: Held): boolean {
  return Boolean(recordedSeconds) && warnings.some(isWarning('recording_gap'));
}

/** When to look for a better version, if one is still worth looking for. `days` count from the one that is held. */
export function nextUpgrade(held: Held, days: readonly number[], now: Date): Date | null {
  const isPoor = held.height !== undefined && held.warnings.some(isWarning('low_quality'));
  if (!isPoor && !hasGaps(held)) return null;
  const times = days
    .map((day) => Date.parse(held.archivedAt) + day * DAY_MS)
    .filter((time) => time > now.getTime());
  return times.length > 0 ? new Date(Math.min(...times)) : null;
}
