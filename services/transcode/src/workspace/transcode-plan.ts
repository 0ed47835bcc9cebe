import { z } from 'zod';
import { StagedFile, StagedVideo } from '#libs/contracts';
import { Account, audioOf, chunksOf, Recipe } from '#libs/media';

const Plan = z.object({
  video: StagedVideo.describe('The video as it arrived.'),
  source: StagedFile.describe('Its media file, or a copy of that in a container that can be sought in.'),
  recipe: Recipe,
  account: Account.prefault({}),
});

/**
 * All that a worker needs for any part of one video. Release 0.1.0 wrote it bare. Its workers would pass over the
 * further tracks and the account in silence, so ours is wrapped: they cannot read it, and hand the job back.
 */
export const TranscodePlan = z.union([
  z.object({ format: z.literal(2), plan: Plan }).transform(({ plan }) => plan),
  Plan,
]);
export type TranscodePlan = z.infer<typeof TranscodePlan>;

export function wrapped(plan: TranscodePlan): z.input<typeof TranscodePlan> {
  return { format: 2, plan };
}

export function audioPart(index: number): string {
  return index === 0 ? 'audio' : `audio-${index}`;
}

export function chunkPart(index: number): string {
  return `chunk-${index}`;
}

/** The tracks of sound that must be encoded, each with its place among all. */
export function audioToEncode(recipe: Recipe): { index: number; start: number; end: number }[] {
  return audioOf(recipe).flatMap(({ action, start, end }, index) =>
    action === 'encode' ? [{ index, start, end }] : [],
  );
}

/** The names of the parts that must be encoded before the join. */
export function partsOf(recipe: Recipe): string[] {
  const audio = audioToEncode(recipe).map(({ index }) => audioPart(index));
  return [...audio, ...chunksOf(recipe).map((_, index) => chunkPart(index))];
}
