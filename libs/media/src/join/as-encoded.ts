import { Failure } from '#libs/contracts';
import type { AudioProof } from '../encode/encode-audio.js';
import type { ChunkProof } from '../encode/encode-chunk.js';
import { audioOf } from '../inspect/inspect.js';
import type { Recipe } from '../recipe/recipe.js';

/**
 * The recipe as its parts turned out. A damaged chunk may begin late, or have no frame at all, and then the last
 * frame before it stays on show. A track of sound may be wider than its start promised.
 */
export function asEncoded(
  recipe: Recipe,
  chunkProofs: readonly ChunkProof[],
  audioProofs: readonly (AudioProof | undefined)[],
): Recipe {
  const [audio, ...moreAudio] = audioOf(recipe).map((track, index) => {
    const proof = audioProofs[index];
    return track.action === 'encode' && proof
      ? { ...track, channels: proof.channels, kbps: proof.kbps }
      : track;
  });
  const { video } = recipe;
  if (video?.action !== 'encode') return { ...recipe, audio, moreAudio };

  const chunks = video.chunks
    .flatMap((chunk, index) => {
      const proof = chunkProofs[index];
      return proof?.packets ? [{ ...chunk, start: chunk.start + proof.start }] : [];
    })
    .map((chunk, index, all) => ({ ...chunk, end: all[index + 1]?.start ?? chunk.end }));
  if (!chunks[0]) throw new Failure('bad_media', 'No frame of the picture can be decoded.');
  return { ...recipe, video: { ...video, start: chunks[0].start, chunks }, audio, moreAudio };
}
