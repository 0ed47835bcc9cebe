import type { Fingerprint } from '#libs/contracts';
import { chromaprint, SAMPLE_RATE } from './chromaprint.js';

/** What to decode for a fingerprint: the first two minutes, as AcoustID takes. */
export const FINGERPRINT_AUDIO = { sampleRate: SAMPLE_RATE, maxSeconds: 120 };

/** Less than this says too little about a recording. */
export const LEAST_SECONDS = 10;

/** Silence and a steady tone give the same few items again and again, and would match every other. */
const LEAST_DISTINCT_ITEMS = 24;

/** Undefined for audio that is too short or too even to be told from other audio. */
export async function fingerprintOf(samples: Int16Array, seconds: number): Promise<Fingerprint | undefined> {
  if (samples.length < LEAST_SECONDS * SAMPLE_RATE) return undefined;
  const items = await chromaprint(samples);
  if (new Set(items).size < LEAST_DISTINCT_ITEMS) return undefined;
  return { seconds, items: Buffer.from(items.buffer).toString('base64') };
}

export function itemsOf({ items }: Fingerprint): Uint32Array {
  const bytes = Uint8Array.from(Buffer.from(items, 'base64'));
  return new Uint32Array(bytes.buffer, 0, bytes.length >> 2);
}
