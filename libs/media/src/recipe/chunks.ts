import type { Timeline } from '../inspect/timeline.js';
import type { Chunk } from './recipe.js';

const SHORTEST_SECONDS = 4;
/** Longer would save next to nothing, and an urgent video may have to wait for one chunk of the backlog. */
const LONGEST_SECONDS = 10;
/** A still's size is mostly its keyframes, of which each chunk adds one. */
const STILL_SECONDS = 60;
/** How far a cut may move to reach a keyframe, as a share of a chunk. */
const REACH = 0.2;
/** Decoding is so much faster than encoding that a chunk may skip this many times its own length. */
const LEAD_IN_RATIO = 8;

/** Short chunks share a short video among workers. Longer ones compress better, and need fewer messages. */
export function chunkSecondsFor(duration: number, still: boolean): number {
  const wanted = still
    ? STILL_SECONDS
    : Math.min(LONGEST_SECONDS, Math.max(SHORTEST_SECONDS, Math.sqrt(duration) / 2));
  // An even count keeps two workers busy to the end.
  return duration / Math.max(1, 2 * Math.round(duration / wanted / 2));
}

/**
 * Divides the frames among chunks, each frame to exactly one.
 *
 * A chunk may start on any frame, since its worker decodes from the keyframe before and skips the rest.
 * So open GOPs need no care, and a source with a single keyframe is still shared out.
 */
export function planChunks(timeline: Timeline, seconds: number): Chunk[] {
  const { frames, keyframes } = timeline;
  const chunks: Chunk[] = [];
  let cut = timeline.start;
  let keyframe = 0;

  for (const { time, size } of frames) {
    while ((keyframes[keyframe + 1] ?? Infinity) <= time) keyframe++;
    let chunk = chunks.at(-1);
    if (!chunk || time >= cut) {
      if (chunk) chunk.end = time;
      const from = Math.min(time, keyframes[keyframe] ?? timeline.start);
      chunk = { start: time, last: time, end: timeline.end, keyframe: from, frames: 0, bytes: 0 };
      chunks.push(chunk);
      cut = nextCut(timeline, chunk, keyframe, seconds);
    }
    chunk.last = time;
    chunk.frames++;
    chunk.bytes += size;
  }
  return chunks;
}

/** `first` is the place of the chunk's keyframe among all. Every frame may be one, so only those in reach are read. */
function nextCut({ keyframes, end }: Timeline, chunk: Chunk, first: number, seconds: number): number {
  const { start, keyframe } = chunk;
  const wanted = Math.max(seconds, (start - keyframe) / LEAD_IN_RATIO);
  const chunksLeft = Math.round((end - start) / wanted);
  if (chunksLeft <= 1) return Infinity;
  const length = (end - start) / chunksLeft;
  // A keyframe is often a change of scene, where a new chunk costs nothing.
  const distance = (time: number) => Math.abs(time - start - length);
  let beyond = first;
  while ((keyframes[beyond] ?? Infinity) <= start + 2 * length) beyond++;
  const near = keyframes.slice(first, beyond).filter((time) => distance(time) <= length * REACH);
  return near.sort((a, b) => distance(a) - distance(b))[0] ?? start + length;
}
