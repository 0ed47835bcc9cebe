import type { ChatActivity } from '#libs/contracts';

const MOST_COUNTS = 120;
const BUSIEST = 5;
/** A moment stands out if it has this many times the messages of an average one. */
const STANDS_OUT = 1.5;

/** The whole seconds that each count covers. */
export function stepOf(duration: number): number {
  return Math.max(1, Math.ceil(duration / MOST_COUNTS));
}

/** The highest peaks. A burst that covers several counts is one peak. */
export function busiestOf(counts: readonly number[], step: number): ChatActivity['busiest'] {
  const average = counts.reduce((sum, count) => sum + count, 0) / counts.length;
  const isPeak = (messages: number, at: number) =>
    [-2, -1].every((away) => messages > (counts[at + away] ?? 0)) &&
    [1, 2].every((away) => messages >= (counts[at + away] ?? 0));
  return counts
    .flatMap((messages, at) =>
      messages > 1 && messages >= STANDS_OUT * average && isPeak(messages, at)
        ? [{ start: at * step, messages }]
        : [],
    )
    .sort((a, b) => b.messages - a.messages)
    .slice(0, BUSIEST);
}
