import type { Warning } from '#libs/contracts';
import { warning } from '#libs/formats';
import type { Piece, Take } from './tape.js';

const MOST_NAMED = 20;

export interface RecordedTake extends Pick<Take, 'after'> {
  readonly pieces: readonly (readonly Pick<Piece, 'number' | 'seconds'>[])[];
}

/** What the numbers of the pieces show to be missing. Times count what was recorded up to there. */
export function gapsIn(takes: readonly RecordedTake[]): Warning[] {
  const gaps = new Set<string>();
  let takeStart = 0;
  for (const [index, { after, pieces: tracks }] of takes.entries()) {
    if (index > 0 && after === undefined)
      gaps.add(`The stream started anew after ${clock(takeStart)}, and some of it may be missing there.`);
    for (const pieces of tracks) {
      let [time, previous] = [takeStart, after];
      for (const { number, seconds } of pieces) {
        // Servers count from 0 or from 1.
        if (previous === undefined && index === 0 && number > 1)
          gaps.add('The start is missing: the site no longer served it when recording began.');
        const missing = number - (previous ?? number) - 1;
        if (missing > 0)
          gaps.add(`About ${Math.ceil(missing * seconds)} s are missing after ${clock(time)}.`);
        [time, previous] = [time + seconds, number];
      }
    }
    takeStart += tracks[0]?.reduce((sum, { seconds }) => sum + seconds, 0) ?? 0;
  }
  const more = gaps.size > MOST_NAMED ? [`There are ${gaps.size - MOST_NAMED} more gaps.`] : [];
  return [...[...gaps].slice(0, MOST_NAMED), ...more].map((message) => warning('recording_gap', message));
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 3_600)}:${new Date(whole * 1000).toISOString().slice(14, 19)}`;
}
