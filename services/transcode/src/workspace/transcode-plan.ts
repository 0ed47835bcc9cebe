import { z } from 'zod';
import { StagedFile, StagedVideo } from '#libs/contracts';
import { chunksOf, Recipe } from '#libs/media';

/** All that a worker needs for any part of one video. */
export const TranscodePlan = z.object({
  video: StagedVideo.describe('The video as it arrived.'),
  source: StagedFile.describe('Its media file, or a copy of that in a container that can be sought in.'),
  recipe: Recipe,
});
export type TranscodePlan = z.infer<typeof TranscodePlan>;

export const AUDIO_PART = 'audio';

export function chunkPart(index: number): string {
  return `chunk-${index}`;
}

/** The names of the parts that must be encoded before the join. */
export function partsOf(recipe: Recipe): string[] {
  const audio = recipe.audio?.action === 'encode' ? [AUDIO_PART] : [];
  return [...audio, ...chunksOf(recipe).map((_, index) => chunkPart(index))];
}
