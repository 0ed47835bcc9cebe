import type { Fingerprint } from '#libs/contracts';
import type { SoundLink } from '../dedupe/clusters.js';
import { compareSounds, LEAST_SHARED_TERMS, MOST_HOLDERS, termsOf } from './compare.js';

/** Finds the fingerprints that are one recording, through an inverted index of their terms. */
export function soundLinksAmong(fingerprints: readonly (Fingerprint | undefined)[]) {
  const holders = new Map<number, number[]>();
  const links: SoundLink[] = [];
  let comparisons = 0;

  for (const [b, fingerprint] of fingerprints.entries()) {
    if (!fingerprint) continue;
    const shared = new Map<number, number>();
    for (const term of termsOf(fingerprint)) {
      const earlier = holders.get(term) ?? [];
      if (earlier.length >= MOST_HOLDERS) continue;
      for (const a of earlier) shared.set(a, (shared.get(a) ?? 0) + 1);
      holders.set(term, [...earlier, b]);
    }
    for (const [a, terms] of shared) {
      const other = fingerprints[a];
      if (!other || terms < LEAST_SHARED_TERMS) continue;
      comparisons++;
      const match = compareSounds(other, fingerprint);
      if (match) links.push({ a, b, whole: match.whole });
    }
  }
  return { links, comparisons };
}
