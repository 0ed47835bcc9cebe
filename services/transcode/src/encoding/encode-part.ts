import { chunksOf, encodeAudio, encodeChunk } from '#libs/media';
import type { Plan } from '../planning/plan.js';
import type { JobWorkshop } from '../workshop/job-workshop.js';
import { measured } from './encoding.metrics.js';
import type { EncodedAudio, EncodedChunk } from './ledger.js';

/** Encodes one part of a plan, from staging to staging. */
export type PartEncoder = (
  workshop: JobWorkshop,
  plan: Plan,
  onProgress: (fraction: number) => void,
) => Promise<EncodedAudio | EncodedChunk>;

const PART = { kind: 'media', contentType: 'application/octet-stream' } as const;

export function encodeChunkPart(index: number): PartEncoder {
  return async (workshop, { source, recipe }, onProgress) => {
    const { video } = recipe;
    const chunk = chunksOf(recipe)[index];
    if (video?.action !== 'encode' || !chunk) throw new Error(`The plan has no chunk ${index}.`);
    const { path, proof } = await workshop.reach(source, (address) =>
      measured(chunk, encodeChunk(workshop.shop, { source: address, video, chunk }, onProgress)),
    );
    return { key: (await workshop.stage(path, PART)).key, proof };
  };
}

export const encodeAudioPart: PartEncoder = async (workshop, { source, recipe }, onProgress) => {
  const { audio, origin } = recipe;
  if (audio?.action !== 'encode') throw new Error('The plan has no audio to encode.');
  const path = await workshop.reach(source, (address) =>
    encodeAudio(workshop.shop, { source: address, audio, origin }, onProgress),
  );
  return { key: (await workshop.stage(path, PART)).key };
};
