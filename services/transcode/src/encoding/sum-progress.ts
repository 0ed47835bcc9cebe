import type { ChunkCount } from '#libs/contracts';
import { chunksOf, type Recipe } from '#libs/media';
import { audioPart, audioToEncode, chunkPart } from '../workspace/transcode-plan.js';

/** Roughly what a second of audio costs to encode, beside a second of video. */
const AUDIO_WEIGHT = 0.02;
/** The first moments go to starting programs, and say little about the pace. */
const ENOUGH_TO_JUDGE = 0.02;

export interface WholeProgress {
  readonly fraction: number;
  readonly secondsLeft?: number;
  readonly chunks?: ChunkCount;
}

/** Sums how far each part is, from 0 to 1, into the progress of the whole video. */
export function sumProgress(
  recipe: Recipe,
  parts: ReadonlyMap<string, number>,
  elapsedSeconds: number,
): WholeProgress {
  const chunks = chunksOf(recipe).map(({ start, end }, index) => ({
    weight: end - start,
    fraction: parts.get(chunkPart(index)),
  }));
  const audio = audioToEncode(recipe).map(({ index, start, end }) => ({
    weight: (end - start) * AUDIO_WEIGHT,
    fraction: parts.get(audioPart(index)),
  }));
  const all = [...chunks, ...audio];
  const whole = all.reduce((sum, { weight }) => sum + weight, 0);
  const fraction = all.reduce((sum, part) => sum + part.weight * (part.fraction ?? 0), 0) / whole || 0;

  const done = chunks.filter((chunk) => chunk.fraction === 1).length;
  const running = chunks.filter((chunk) => chunk.fraction !== undefined).length - done;
  const secondsLeft = Math.ceil((Math.max(0, elapsedSeconds) * (1 - fraction)) / fraction);
  return {
    fraction,
    secondsLeft: fraction >= ENOUGH_TO_JUDGE ? secondsLeft : undefined,
    chunks: chunks.length > 0 ? { done, running, total: chunks.length } : undefined,
  };
}
