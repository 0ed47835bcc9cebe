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

/** A search looks at this many of a block's names, so that no library can make it quadratic. */
const BLOCK_LIMIT = 200;
const END = 3;

/**
 * Finds the names that are like a given one without comparing it with all. Names are filed in blocks by their
 * title, and by each pairing of an end of the artist with an end of the title: one slip leaves an end whole.
 */
export class NameIndex<T> {
  private readonly blocks = new Map<string, Entry<T>[]>();
  private searches = 0;

  constructor(private readonly threshold: number) {}

  add(name: SongName, item: T): void {
    const entry = { name, item, seenIn: 0 };
    for (const key of this.blockKeys(name)) {
      const block = this.blocks.get(key);
      if (!block) this.blocks.set(key, [entry]);
      else if (block.push(entry) > BLOCK_LIMIT) block.shift();
    }
  }

  find(name: SongName): Match<T>[] {
    const search = ++this.searches;
    const matches: Match<T>[] = [];
    for (const key of this.blockKeys(name)) {
      for (const entry of this.blocks.get(key) ?? []) {
        if (entry.seenIn === search) continue;
        entry.seenIn = search;
        const alike = likeness(name, entry.name, this.threshold);
        if (alike) matches.push({ ...alike, item: entry.item });
      }
    }
    return matches;
  }

  private blockKeys({ artist, title }: SongName): string[] {
    const { key, core, numbers } = title;
    const keys = core === key ? [key] : [key, core];
    // Many artists can share a title, so a full block must not hide the plain match.
    keys.push(`${artist.key}=${core}`);
    if (this.threshold === 100) return keys;

    for (const end of [artist.key.slice(0, END), artist.key.slice(-END)]) {
      keys.push(`${end}<${key.slice(0, END)}${numbers}`, `${end}>${key.slice(-END)}${numbers}`);
    }
    // A slip in the middle of a short title touches both of its ends.
    if (key.length <= 2 * END + 1) keys.push(`${artist.key}~${numbers}`);
    return keys;
  }
}
