import { z } from 'zod';
import { Warning } from '#libs/contracts';
import { warning } from '#libs/formats';
import type { Span } from '../inspect/timeline.js';

/** Faults that lie closer than this are one damaged stretch. */
const NEAR_SECONDS = 1;
const MOST_STRETCHES = 100;
const STRETCHES_NAMED = 5;

/** What one step of the work saw of the source that the result will not have. */
export const Findings = z.object({
  damage: z
    .array(z.object({ start: z.number(), end: z.number() }))
    .default([])
    .describe("Stretches that do not decode as they should, by the source's timestamps."),
  losses: z.array(Warning).default([]),
});
export type Findings = z.infer<typeof Findings>;

export function together(all: readonly Findings[]): Findings {
  const losses = new Map(all.flatMap((each) => each.losses).map((loss) => [loss.message, loss]));
  return { damage: stretchesOf(all.flatMap(({ damage }) => damage)), losses: [...losses.values()] };
}

/** Joins neighbours, in order of time. Past the most that a message should carry, the last takes in the rest. */
export function stretchesOf(faults: readonly Span[]): Span[] {
  const stretches: { start: number; end: number }[] = [];
  for (const { start, end } of faults.toSorted((a, b) => a.start - b.start)) {
    const last = stretches.at(-1);
    const continues = last && (start - last.end <= NEAR_SECONDS || stretches.length === MOST_STRETCHES);
    if (continues) last.end = Math.max(last.end, end);
    else stretches.push({ start, end });
  }
  return stretches;
}

/** `origin` is the source's time at which a player's clock reads zero. */
export function warningsOf({ damage, losses }: Findings, origin: number): Warning[] {
  const tenths = (time: number, round: (tenths: number) => number) =>
    (round(Math.max(0, time - origin) * 10) / 10).toFixed(1);
  const places = stretchesOf(damage).map(
    ({ start, end }) => `from ${tenths(start, Math.floor)} s to ${tenths(end, Math.ceil)} s`,
  );
  if (places.length === 0) return losses;
  const others = places.length - STRETCHES_NAMED;
  const named = [...places.slice(0, STRETCHES_NAMED), ...(others > 0 ? [`in ${others} more places`] : [])];
  return [warning('damaged', `The source is damaged ${new Intl.ListFormat('en').format(named)}.`), ...losses];
}
