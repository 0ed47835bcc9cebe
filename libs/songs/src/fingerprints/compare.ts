import type { Fingerprint } from '#libs/contracts';
import { groupBy } from '../dedupe/sets.js';

/** Chromaprint's highest bits come from its steadiest filters, so they survive an encoder most often. */
const termOf = (item: number) => item >>> 8;

const TERMS_PER_FINGERPRINT = 128;
/** Fingerprints are compared only if they share this many terms. */
export const LEAST_SHARED_TERMS = 3;
/** A term that more recordings hold, such as one of a channel's jingle, says nothing about any of them. */
export const MOST_HOLDERS = 100;

/** Unrelated audio agrees in about half of its bits. */
const LEAST_AGREEMENT = 0.85;
const LEAST_OVERLAP = 0.5;
/** Lengths may differ by a channel's intro. */
const SPARE_SECONDS = 15;

export interface SoundMatch {
  /** The share of bits that agree, from 0 to 1. */
  readonly agreement: number;
  /** False where one is a longer cut of the other. */
  readonly whole: boolean;
}

/**
 * What a fingerprint is indexed by: its terms with the lowest hashes. That sample does not depend on where
 * the audio starts, so two copies of a recording choose much the same terms.
 */
export function termsOf(fingerprint: Fingerprint): number[] {
  const hash = (term: number) => Math.imul(term, 0x9e3779b1) >>> 0;
  const terms = [...new Set(itemsOf(fingerprint).map(termOf))];
  return terms.sort((a, b) => hash(a) - hash(b)).slice(0, TERMS_PER_FINGERPRINT);
}

/** Undefined unless the two are one recording. */
export function compareSounds(first: Fingerprint, second: Fingerprint): SoundMatch | undefined {
  const [a, b] = [itemsOf(first), itemsOf(second)];
  const agreement = Math.max(0, ...likelyShifts(a, b).map((shift) => agreementAt(a, b, shift)));
  if (agreement < LEAST_AGREEMENT) return undefined;
  const spare = Math.min(SPARE_SECONDS, Math.max(first.seconds, second.seconds) / 4);
  return { agreement, whole: Math.abs(first.seconds - second.seconds) <= spare };
}

function itemsOf({ items }: Fingerprint): Uint32Array {
  const bytes = Uint8Array.from(Buffer.from(items, 'base64'));
  return new Uint32Array(bytes.buffer, 0, bytes.length >> 2);
}

/** Each term that both hold votes for the shift that would line it up. */
function likelyShifts(a: Uint32Array, b: Uint32Array): number[] {
  const places = groupBy(a.keys(), (at) => termOf(a[at] ?? 0));
  const votes = new Map<number, number>();
  for (const [at, item] of b.entries()) {
    for (const place of places.get(termOf(item))?.slice(0, 16) ?? []) {
      votes.set(place - at, (votes.get(place - at) ?? 0) + 1);
    }
  }
  return [...votes]
    .sort(([, some], [, more]) => more - some)
    .slice(0, 5)
    .map(([shift]) => shift);
}

function agreementAt(a: Uint32Array, b: Uint32Array, shift: number): number {
  const [from, to] = [Math.max(0, -shift), Math.min(b.length, a.length - shift)];
  if (to - from < LEAST_OVERLAP * Math.min(a.length, b.length)) return 0;
  let differing = 0;
  for (let at = from; at < to; at++) {
    for (let bits = (a[at + shift] ?? 0) ^ (b[at] ?? 0); bits !== 0; bits &= bits - 1) differing++;
  }
  return 1 - differing / (32 * (to - from));
}
