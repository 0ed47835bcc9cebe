import { type Likeness, likeness } from './likeness.js';
import type { SongName } from './song-name.js';

export interface Match<T> extends Likeness {
  readonly item: T;
}

interface Entry<T> {
  readonly name: SongName;
  readonly item: T;
  /** The last search that looked at it, as it may lie in several of that search's blocks. */
  seenIn: number;
}

/** A block is a chain of these, the newest first. */
interface Link<T> {
  readonly entry: Entry<T>;
  readonly earlier: Link<T> | undefined;
}

/** A search looks at this many of a block's names, so that no library can make it quadratic. */
const BLOCK_LIMIT = 200;
const END = 3;

/**
 * Finds the names that are like a given one without comparing it with all. Names are filed in blocks by their
 * title, and by each pairing of an end of the artist with an end of the title: one slip leaves an end whole.
 */
export class NameIndex<T> {
  private readonly blocks = new Map<number, Link<T>>();
  private searches = 0;

  constructor(private readonly threshold: number) {}

  add(name: SongName, item: T): void {
    const entry = { name, item, seenIn: 0 };
    for (const key of this.blockKeys(name)) this.blocks.set(key, { entry, earlier: this.blocks.get(key) });
  }

  find(name: SongName): Match<T>[] {
    const search = ++this.searches;
    const matches: Match<T>[] = [];
    for (const key of this.blockKeys(name)) {
      let link = this.blocks.get(key);
      for (let looked = 0; link && looked < BLOCK_LIMIT; link = link.earlier, looked++) {
        const { entry } = link;
        const alike = entry.seenIn !== search && likeness(name, entry.name, this.threshold);
        entry.seenIn = search;
        if (alike) matches.push({ score: alike.score, doubt: alike.doubt, item: entry.item });
      }
    }
    return matches;
  }

  /** Hashes, which are far cheaper than strings. Two blocks that collide cost only some comparisons. */
  private blockKeys({ artist, title: { key, core, numbers } }: SongName): number[] {
    // Many artists can share a title, so a full block must not hide the plain match.
    const keys = [hash(0, key), hash(hash(1, artist.key), core)];
    if (core !== key) keys.push(hash(0, core));
    if (this.threshold === 100) return keys;

    const [head, tail] = [hash(2, key.slice(0, END) + numbers), hash(3, key.slice(-END) + numbers)];
    for (const end of [artist.key.slice(0, END), artist.key.slice(-END)])
      keys.push(hash(head, end), hash(tail, end));
    // A slip in the middle of a short title touches both of its ends.
    if (key.length <= 2 * END + 1) keys.push(hash(hash(4, artist.key), numbers));
    return keys;
  }
}

/** FNV-1a, cut to the 30 bits that the engine keeps unboxed. */
function hash(seed: number, text: string): number {
  let value = Math.imul(seed, 0x9e3779b1) ^ 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  return value >>> 2;
}
