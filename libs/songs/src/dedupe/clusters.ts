import { contradiction, type Doubt } from '../names/likeness.js';
import { NameIndex } from '../names/name-index.js';
import { NameReader, type SongName } from '../names/song-name.js';
import type { Copy } from './copies.js';
import { marksInFileName } from './file-marks.js';
import { groupBy, Sets } from './sets.js';

export type ClusterDoubt = Doubt | 'sound' | 'reading';

/** Copies that are, or may be, one song. */
export interface Cluster {
  /** The copies in each are surely the same. Between them there is doubt. */
  readonly songs: readonly (readonly Copy[])[];
  readonly doubts: readonly ClusterDoubt[];
}

/** Two copies that sound alike, by their positions in the library. */
export interface SoundLink {
  readonly a: number;
  readonly b: number;
  /** False where only a part is alike, or the lengths differ. */
  readonly whole: boolean;
}

/** Copies whose names differ in nothing but how they are written. */
interface Pile {
  readonly id: number;
  readonly name: SongName;
  readonly copies: Copy[];
}

interface Link {
  readonly a: Pile;
  readonly b: Pile;
  readonly doubt: ClusterDoubt | null;
}

/** A set with more spellings than this is a chain of near names, and no one song. */
const MOST_SPELLINGS = 50;

/** Sorts every copy into a cluster, most of them alone. */
export function clustersOf(
  copies: readonly Copy[],
  threshold: number,
  sounds: readonly SoundLink[],
): Cluster[] {
  const { piles, pileOfCopy } = pileUp(copies);
  const named = withoutChains(piles, linksByName(piles, threshold));
  const links = [...named, ...sounds.flatMap((sound) => linkBySound(sound, pileOfCopy))];

  const [sure, possible] = [new Sets(piles.length), new Sets(piles.length)];
  for (const { a, b, doubt } of links) {
    possible.join(a.id, b.id);
    if (!doubt) sure.join(a.id, b.id);
  }
  const open = links.filter(({ a, b }) => sure.find(a.id) !== sure.find(b.id));
  const doubts = groupBy(open, ({ a }) => possible.find(a.id));

  return [...groupBy(piles, ({ id }) => possible.find(id))].map(([id, members]) => ({
    songs: doubts.has(id)
      ? [...groupBy(members, (pile) => sure.find(pile.id)).values()].map(copiesOf)
      : [copiesOf(members)],
    doubts: doubts.get(id)?.flatMap(({ doubt }) => doubt ?? []) ?? [],
  }));
}

const copiesOf = (piles: readonly Pile[]) => piles.flatMap(({ copies }) => copies);

function pileUp(copies: readonly Copy[]) {
  const names = new NameReader();
  const piles = new Map<string | Copy, Pile>();
  const pileOfCopy = copies.map((copy) => {
    const name = names.read(copy, marksInFileName(copy));
    const key = copy.artist && !copy.unsure ? name.key : copy;
    const pile = piles.get(key) ?? { id: piles.size, name, copies: [] };
    piles.set(key, pile);
    pile.copies.push(copy);
    return pile;
  });
  return { piles: [...piles.values()], pileOfCopy };
}

function linksByName(piles: readonly Pile[], threshold: number): Link[] {
  const index = new NameIndex<Pile>(threshold);
  const links: Link[] = [];
  for (const pile of piles.filter(({ name }) => name.artist.key !== '')) {
    for (const { item, doubt } of index.find(pile.name)) {
      const isGuess = item.copies[0]?.unsure ?? pile.copies[0]?.unsure;
      links.push({ a: item, b: pile, doubt: isGuess ? 'reading' : doubt });
    }
    index.add(pile.name, pile);
  }
  return links;
}

/** `Strnger` is like both `Stranger` and `Stronger`. Links that would join two such songs become doubts. */
function withoutChains(piles: readonly Pile[], links: readonly Link[]): Link[] {
  const sets = new Sets(piles.length);
  for (const { a, b, doubt } of links) if (!doubt) sets.join(a.id, b.id);
  const doubts = new Map<number, Doubt | undefined>();
  for (const [id, members] of groupBy(piles, (pile) => sets.find(pile.id))) {
    if (members.length > 2) doubts.set(id, contradictionAmong(members));
  }
  return links.map((link) => ({ ...link, doubt: link.doubt ?? doubts.get(sets.find(link.a.id)) ?? null }));
}

function contradictionAmong(piles: readonly Pile[]): Doubt | undefined {
  if (piles.length > MOST_SPELLINGS) return 'spelling';
  return piles
    .flatMap((a, at) => piles.slice(at + 1).map((b) => contradiction(a.name, b.name)))
    .find(Boolean);
}

/** A duet and its solo share their backing track, so a version stays a version whatever it sounds like. */
function linkBySound({ a: first, b: second, whole }: SoundLink, pileOfCopy: readonly Pile[]): Link[] {
  const [a, b] = [pileOfCopy[first], pileOfCopy[second]];
  return a && b ? [{ a, b, doubt: whole && a.name.version === b.name.version ? null : 'sound' }] : [];
}
