import { Failure } from '#libs/contracts';
import type { Chunk, VideoEncoding } from '../recipe/recipe.js';
import type { Glimpse } from './glimpses.js';
import { similarity } from './similarity.js';

/** Encoding at any preset stays well above this, and another picture falls well below. */
const LEAST_SIMILARITY = 0.8;
/** WebM counts in milliseconds. */
const ROUNDING_SECONDS = 0.002;
/** What may be missing at either end of a chunk whose frames cannot be counted beforehand. */
const LOOSE_SECONDS = 0.5;

/** Whether the frames that were decoded from the source are those that its packets promised. */
export function isWhole({ countable }: VideoEncoding, chunk: Chunk, decoded: readonly Glimpse[]): boolean {
  const [first, last] = [decoded[0], decoded.at(-1)];
  if (!first || !last) return false;
  if (countable) return decoded.length === chunk.frames;
  return Math.max(first.time, chunk.last - chunk.start - last.time) <= LOOSE_SECONDS;
}

export function checkDecoded(video: VideoEncoding, chunk: Chunk, decoded: readonly Glimpse[]): void {
  if (isWhole(video, chunk, decoded)) return;
  throw new Failure(
    'bad_media',
    `Of ${chunk.frames} frames ${placeOf(chunk)}, ${decoded.length} can be decoded.`,
  );
}

/**
 * Holds an encoded chunk against its source, and returns the lowest similarity found.
 * Each source frame is compared with what a player shows at its time, which also suits a still.
 */
export function checkEncoded(
  { still }: Pick<VideoEncoding, 'still'>,
  chunk: Chunk,
  source: readonly Glimpse[],
  made: readonly Glimpse[],
): number {
  const refuse = (fault: string) => new Failure('bad_media', `The video encoded ${placeOf(chunk)} ${fault}.`);
  if (!still && made.length !== source.length) throw refuse(`has ${made.length} of ${source.length} frames`);
  const endsApart = Math.abs((made.at(-1)?.time ?? Infinity) - (source.at(-1)?.time ?? 0));
  if (endsApart > ROUNDING_SECONDS) throw refuse('does not end with its source');

  let shown = 0;
  let lowest = 1;
  for (const [index, { time, pixels }] of source.entries()) {
    while (still && (made[shown + 1]?.time ?? Infinity) <= time + ROUNDING_SECONDS) shown++;
    lowest = Math.min(lowest, similarity(pixels, made[still ? shown : index]?.pixels ?? new Uint8Array()));
  }
  if (lowest < LEAST_SIMILARITY) throw refuse(`does not look like its source (SSIM ${lowest.toFixed(2)})`);
  return lowest;
}

function placeOf({ start, end }: Chunk): string {
  return `from ${start.toFixed(1)} s to ${end.toFixed(1)} s`;
}
