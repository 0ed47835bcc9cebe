import { clock, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import type { Span } from '../inspect/timeline.js';
import type { VideoEncoding } from '../recipe/recipe.js';
import { followDecoding, type Step } from './decoding.js';
import { stretchesOf } from './findings.js';

/** A decoder works this far ahead of what is asked of it, and may stumble there. */
const AHEAD_SECONDS = 2;
/** ffmpeg's `info`, at which a decoder says that it has patched over a hole. */
const LOG_LEVEL = 32;
/** For a packet that states no duration. */
const MOMENT_SECONDS = 0.04;

export interface CloseLook {
  readonly damage: Span[];
  /** The times of the frames that could be decoded. */
  readonly decoded: readonly number[];
  readonly largest: { width: number; height: number };
}

/** Decodes a stretch of picture that begins on a keyframe, to learn just where it is damaged. */
export async function lookClosely(
  context: MediaContext,
  path: string,
  video: Pick<VideoEncoding, 'stream' | 'start' | 'countable'>,
  { start, end }: Span,
): Promise<CloseLook> {
  const steps: Step[] = [];
  const interval = `${start > video.start ? clock(start) : ''}%${clock(end + 2 * AHEAD_SECONDS)}`;
  const options = ['-select_streams', video.stream, '-read_intervals', interval, '-show_log', LOG_LEVEL];
  await followDecoding(context, untrusted(path, options), (step) => {
    if (!step.isHidden && step.time >= start - 0.001 && step.time < end + AHEAD_SECONDS) steps.push(step);
  });

  const frames = steps.filter(({ kind }) => kind === 'frame');
  const decoded = new Set(frames.map(({ time }) => time));
  const isLost = ({ kind, time }: Step) =>
    kind === 'packet' && !decoded.has(time) && (video.countable || frames.length === 0);
  const most = (side: 'width' | 'height') =>
    frames.reduce((longest, frame) => Math.max(longest, frame[side]), 0);
  const faults = steps.filter((step) => step.isFaulty || isLost(step));
  return {
    damage: stretchesOf(
      faults.map(({ time, duration }) => ({ start: time, end: time + (duration || MOMENT_SECONDS) })),
    ),
    decoded: [...decoded],
    largest: { width: most('width'), height: most('height') },
  };
}
