import { chunksOf, encodeAudio, encodeChunk } from '#libs/media';
import { counter } from '#libs/runtime/service';
import type { TranscodePlan } from '../workspace/transcode-plan.js';
import type { Workspace } from '../workspace/workspace.js';
import type { EncodedAudio, EncodedChunk } from './finished-parts.js';

/** Encodes one part of a plan, from staging to staging. */
export type PartEncoder = (
  workspace: Workspace,
  plan: TranscodePlan,
  onProgress: (fraction: number) => void,
) => Promise<EncodedAudio | EncodedChunk>;

const PART = { kind: 'media', contentType: 'application/octet-stream' } as const;

export function encodeChunkPart(index: number): PartEncoder {
  return async (workspace, { source, recipe }, onProgress) => {
    const { video } = recipe;
    const chunk = chunksOf(recipe)[index];
    if (video?.action !== 'encode' || !chunk) throw new Error(`The plan has no chunk ${index}.`);
    const { path, proof } = await workspace.reach(source, (address) =>
      measured(chunk, encodeChunk(workspace.context, { source: address, video, chunk }, onProgress)),
    );
    return { key: (await workspace.stage(path, PART)).key, proof };
  };
}

export const encodeAudioPart: PartEncoder = async (workspace, { source, recipe }, onProgress) => {
  const { audio, origin } = recipe;
  if (audio?.action !== 'encode') throw new Error('The plan has no audio to encode.');
  const path = await workspace.reach(source, (address) =>
    encodeAudio(workspace.context, { source: address, audio, origin }, onProgress),
  );
  return { key: (await workspace.stage(path, PART)).key };
};

const mediaSeconds = counter('reprise_encoded_media_seconds_total', 'Seconds of video that were encoded.');
const spentSeconds = counter('reprise_encoding_seconds_total', 'Seconds that slots spent encoding them.');

/** The ratio of the two counters is the speed of one slot, in times real time. */
export async function measured<T>(chunk: { start: number; end: number }, encoding: Promise<T>): Promise<T> {
  const startedAt = performance.now();
  const result = await encoding;
  mediaSeconds.inc(chunk.end - chunk.start);
  spentSeconds.inc((performance.now() - startedAt) / 1000);
  return result;
}
