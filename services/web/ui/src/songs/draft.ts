import type { CopyView, SongDecision } from '#libs/contracts';

export function decisionOf(copies: readonly CopyView[]): SongDecision {
  const pathsOf = (skipped: boolean) =>
    copies.filter(({ fate }) => (fate === 'skip') === skipped).map(({ path }) => path);
  return { keep: pathsOf(false), skip: pathsOf(true) };
}

/** The first places are the kept ones: as many as were kept before, or `keep` while the group is undecided. */
export function moved(copies: readonly CopyView[], from: number, to: number, keep: number): CopyView[] {
  const isOpen = copies.some(({ fate }) => fate === 'review');
  const kept = isOpen ? keep : decisionOf(copies).keep.length;
  return copies
    .toSpliced(from, 1)
    .toSpliced(to, 0, ...copies.slice(from, from + 1))
    .map((copy, at) => ({ ...copy, fate: at < kept ? 'keep' : 'skip', reason: undefined }));
}

/** Keeps or skips one copy. Those that were open to review are kept with it. */
export function toggled(copies: readonly CopyView[], which: number): CopyView[] {
  return copies.map((copy, at) => {
    const isKept = (copy.fate !== 'skip') !== (at === which);
    return { ...copy, fate: isKept ? 'keep' : 'skip', reason: undefined };
  });
}
