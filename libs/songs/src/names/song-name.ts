import type { Song } from '../song.js';
import { type Credit, readCredit } from './artist.js';
import { readTitle, type Title } from './title.js';

/** Everything in a song's name that tells it from another. */
export interface SongName {
  readonly artist: Credit;
  readonly title: Title;
  readonly guests: readonly string[];
  /** Empty for the plain song. Otherwise its marks: live, duet, a changed key. */
  readonly version: string;
  /** The same for names that differ only in how they are written. */
  readonly key: string;
}

/** Reads names, and remembers the artists and titles, as a library repeats them often. */
export class NameReader {
  private readonly artists = new Map<string, Credit>();
  private readonly titles = new Map<string, Title>();

  /** `marks` are versions that are known from elsewhere, such as the file's name. */
  read(song: Song, marks: readonly string[] = []): SongName {
    const [artist, title] = [this.artist(song.artist), this.title(song.title)];
    const guests = merged(artist.guests, title.guests);
    const version = merged(merged(artist.versions, title.versions), marks).join(', ');
    return { artist, title, guests, version, key: `${artist.key}|${guests.join()}|${title.key}|${version}` };
  }

  artist(credit: string): Credit {
    return remembered(this.artists, credit, readCredit);
  }

  title(title: string): Title {
    return remembered(this.titles, title, readTitle);
  }
}

function remembered<T>(memory: Map<string, T>, text: string, read: (text: string) => T): T {
  let value = memory.get(text);
  if (!value) memory.set(text, (value = read(text)));
  return value;
}

function merged(first: readonly string[], second: readonly string[]): readonly string[] {
  if (first.length + second.length === 0) return first;
  return [...new Set([...first, ...second])].sort();
}
