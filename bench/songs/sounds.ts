import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Fingerprint } from '#libs/contracts';
import { takeFingerprint } from '#libs/media';
import type { Scratch } from '#libs/runtime';
import { compareSounds, soundLinksAmong } from '#libs/songs';
import { openMediaContext } from '../../cli/src/songs/listen.js';

/** What the index finds in a folder, beside what comparing all pairs does. */
export async function measureSounds(folder: string, scratch: Scratch): Promise<void> {
  const context = await openMediaContext(scratch);
  const names = (await readdir(folder)).sort();
  const fingerprints: (Fingerprint | undefined)[] = [];
  for (const name of names) fingerprints.push(await takeFingerprint(context, join(folder, name)));

  const { links, comparisons } = soundLinksAmong(fingerprints);
  const pairs = fingerprints.flatMap((second, b) =>
    fingerprints
      .slice(0, b)
      .map((first, a) => ({ a, b, match: first && second && compareSounds(first, second) })),
  );
  const alike = pairs.filter(({ match }) => match);
  console.log(`\nFingerprints: the index made ${comparisons} comparisons and found ${links.length} pairs.`);
  console.log(`Baseline: all ${pairs.length} comparisons found ${alike.length}.`);
  console.table(
    alike.map(({ a, b, match }) => ({
      first: names[a],
      second: names[b],
      agreement: match?.agreement.toFixed(3),
      'by the index': links.some((link) => link.a === a && link.b === b),
    })),
  );
}
