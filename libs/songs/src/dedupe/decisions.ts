import { z } from 'zod';
import { LibraryRules, parseInput, SongDecision } from '#libs/contracts';
import { jsonOf, type TextFile } from '#libs/text-files';
import { fileKey } from './file-types.js';
import type { JudgedCopy } from './judge.js';

const ReviewFile = z.object({ rules: LibraryRules.optional(), decisions: z.array(SongDecision) });

/** The decisions of a review, and the rules under which they were made. */
export async function readReview(file: TextFile): Promise<z.infer<typeof ReviewFile>> {
  return parseInput(ReviewFile, await jsonOf(file));
}

/**
 * Lays a person's decisions over the rules. They name files and not groups, so they outlast a change of threshold.
 * One whose kept files have all left the library is void, and the rest go to review: a song never loses its last copy.
 */
export function honour(groups: readonly (readonly JudgedCopy[])[], decisions: readonly SongDecision[]) {
  if (decisions.length === 0) return groups;
  const keysOf = ({ paths }: JudgedCopy) => paths.map(fileKey);
  const present = new Set(groups.flat().flatMap(keysOf));
  const kept = new Set<string>();
  const orphans = new Set<string>();
  const keeperOf = new Map<string, string>();
  for (const { keep, skip } of decisions) {
    const keeper = keep.find((path) => present.has(fileKey(path)));
    if (keeper === undefined) {
      for (const path of skip) orphans.add(fileKey(path));
      continue;
    }
    for (const path of keep) kept.add(fileKey(path));
    for (const path of skip) keeperOf.set(fileKey(path), keeper);
  }

  const decided = (copy: JudgedCopy): JudgedCopy => {
    const keys = keysOf(copy);
    if (keys.some((key) => kept.has(key))) return { ...copy, fate: 'keep', reason: undefined };
    const keeper = keys.map((key) => keeperOf.get(key)).find(Boolean);
    return keeper ? { ...copy, fate: 'skip', reason: `duplicate of ${keeper} (decided in review)` } : copy;
  };
  const isOrphan = (copy: JudgedCopy) => keysOf(copy).some((key) => orphans.has(key));
  const reopened = (copy: JudgedCopy): JudgedCopy => ({
    ...copy,
    fate: 'review',
    reason: 'the copy that was kept has left the library',
  });
  return groups.map((copies) =>
    (copies.length > 1 && copies.some(isOrphan) ? copies.map(reopened) : copies).map(decided),
  );
}
