import type { Cue } from './cues.js';

/** Automatic captions show the finished line alone for 10 ms before the next rolls in. */
const FLASH_SECONDS = 0.05;

export interface SpokenLine {
  readonly start: number;
  readonly text: string;
}

/** Each thing that is said, once, at the time that it is said. */
export function spokenLines(cues: readonly Cue[]): SpokenLine[] {
  const carried = cues.map((cue, at) => carriedLines(cues[at - 1], cue));
  const rolls = carried.filter(Boolean).length * 2 >= cues.length;
  return cues.flatMap(({ start, lines }, at) => {
    const text = lines.slice(rolls ? carried[at] : 0).join(' ');
    return text ? [{ start, text }] : [];
  });
}

/** How many of a cue's first lines are still on the screen from the cue before it. */
function carriedLines(previous: Cue | undefined, { start, end, lines }: Cue): number {
  if (!previous || start - previous.end > FLASH_SECONDS) return 0;
  // A cue that lasts brings something new, so a chorus that comes round again is not carried.
  const most = Math.min(
    previous.lines.length,
    end - start < FLASH_SECONDS ? lines.length : lines.length - 1,
    3,
  );
  for (let count = most; count > 0; count--) {
    if (previous.lines.slice(-count).every((line, at) => line === lines[at])) return count;
  }
  return 0;
}
