import { Failure } from '#libs/contracts';
import { clock } from '../ffmpeg/command.js';

/** Each adds a term to ffmpeg's command line. */
const MOST_LEAPS = 1_000;

/** From this packet of a track on, its clock is ahead by so many seconds, or behind. */
export interface Leap {
  readonly packet: number;
  readonly seconds: number;
}

interface Clock {
  readonly leaps: readonly Leap[];
  readonly packets: number;
}

/**
 * For each track, the leaps to take out of its clock. One that all tracks make is closed by the same amount in each,
 * as far as lets none overlap itself, which keeps them together. One that only some make is a pause if it goes
 * forwards, and stays. (ffmpeg's own mending is misled by the packets of one track that arrive after another has leapt.)
 */
export function leapsToClose(tracks: readonly Clock[]): Leap[][] {
  const ahead = tracks.map(({ leaps }) => leaps.filter(({ seconds }) => seconds > 0));
  const back = tracks.map(({ leaps }) => leaps.filter(({ seconds }) => seconds < 0));
  // The frames of a slide show lie far apart all the time.
  const areSeldom = tracks.every(({ leaps, packets }) => leaps.length < packets / 10);
  const [sharedAhead, sharedBack] = [areSeldom ? shared(ahead) : undefined, shared(back)];
  return tracks.map((_, at) => [...(sharedAhead?.[at] ?? []), ...((sharedBack ?? back)[at] ?? [])]);
}

function shared(tracks: readonly Leap[][]): Leap[][] | undefined {
  if (tracks.some((leaps) => leaps.length !== tracks[0]?.length)) return undefined;
  const least = (nth: number) => Math.min(...tracks.map((leaps) => leaps[nth]?.seconds ?? 0));
  return tracks.map((leaps) => leaps.map(({ packet }, nth) => ({ packet, seconds: least(nth) })));
}

export function sumOf(leaps: readonly Leap[]): number {
  return leaps.reduce((sum, { seconds }) => sum + seconds, 0);
}

/** A bitstream filter that moves each packet back by the leaps before it. */
export function closingFilter(leaps: readonly Leap[]): string {
  if (leaps.length > MOST_LEAPS) throw new Failure('bad_media', `Its clock leaps ${leaps.length} times.`);
  const ahead = leaps.map(({ packet, seconds }) => `gte(N,${packet})*(${clock(seconds)})`).join('+');
  const moved = (time: string) => `if(eq(${time},NOPTS),${time},${time}-(${ahead})/TB)`;
  return `setts=pts=${moved('PTS')}:dts=${moved('DTS')}`.replaceAll(',', '\\,');
}
