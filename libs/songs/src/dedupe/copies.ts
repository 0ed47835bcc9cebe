import type { ReadSong } from '../parse/parse-song.js';
import { extensionOf, fileKey, type SongType, typeOfFile } from './file-types.js';

export interface LibraryEntry extends ReadSong {
  /** As it was typed. */
  readonly path: string;
  readonly size?: number;
}

/** What is kept or skipped as one: a file, or a CDG with its MP3. */
export interface Copy extends LibraryEntry {
  readonly type: SongType;
  /** `path`, and the other file of a pair. */
  readonly paths: readonly string[];
}

/** A file that is listed twice is one copy, so it is never skipped in favour of itself. */
export function copiesIn(entries: readonly LibraryEntry[]): Copy[] {
  const copies = new Map<string, Copy>();
  for (const entry of entries) {
    const { artist, title, unsure, path, size } = entry;
    const type = typeOfFile(path);
    const pairs = type === 'mp3' || type === 'cdg';
    const key = pairs ? fileKey(path).slice(0, -'mp3'.length) : fileKey(path);
    const other = copies.get(key);
    if (!other) copies.set(key, { artist, title, unsure, path, size, type, paths: [path] });
    else if (pairs && other.paths.length === 1 && extensionOf(other.path) !== extensionOf(path)) {
      const [mp3, cdg] = type === 'mp3' ? [entry, other] : [other, entry];
      const named = mp3.artist ? mp3 : cdg;
      copies.set(key, {
        artist: named.artist,
        title: named.title,
        unsure: named.unsure,
        path: mp3.path,
        size: mp3.size,
        type: 'cdg+mp3',
        paths: [mp3.path, cdg.path],
      });
    }
  }
  return [...copies.values()];
}
