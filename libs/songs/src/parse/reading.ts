import type { Song } from '../song.js';

/** A reading of a name. Where the form leaves open which side is the artist, `others` are the other readings. */
export interface Reading {
  readonly song: Song | undefined;
  readonly others: readonly Song[];
  /** Whether `song` rests on a guess, and not on the form. */
  readonly unsure?: boolean;
  /** The title, where the form names a song and no artist. */
  readonly titleAlone?: string;
}

export const NO_READING: Reading = { song: undefined, others: [] };

/** The first artist with the first title. The rest are the same names in other scripts, or rivals for their place. */
export function readingOf(artists: readonly string[], titles: readonly string[], unsure = false): Reading {
  const [artist, title] = [artists[0], titles[0]];
  if (!artist || !title) return { ...NO_READING, titleAlone: title };
  const songs = artists.flatMap((each) => titles.map((name) => ({ artist: each, title: name })));
  const swapped = songs.map((song) => ({ artist: song.title, title: song.artist }));
  return { song: { artist, title }, others: [...songs.slice(1), ...swapped], unsure };
}
