import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { z } from 'zod';
import { type KnownSongs, parseSong, readSong, type Song } from '#libs/songs';

/** `song` is null for a title that names no one song. */
const Labelled = z.array(
  z.object({ text: z.string(), song: z.object({ artist: z.string(), title: z.string() }).nullable() }),
);

const plain = (text: string) =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
const members = (artist: string) =>
  artist
    .normalize('NFKC')
    .split(/[,&×、/]| x /i)
    .map(plain)
    .sort()
    .join();

/** Case, punctuation and the order of several artists do not count. Every letter does. */
function agrees(read: Song | null, label: Song | null): boolean {
  if (!read || !label) return read === label;
  return plain(read.title) === plain(label.title) && members(read.artist) === members(label.artist);
}

function isSurelyWrong(text: string, label: Song | null): boolean {
  const read = readSong(text);
  return read !== null && !read.unsure && !agrees(read, label);
}

const splitAtDash = (text: string): Song | null => {
  const [artist, title] = text.replace(/\(.*?karaoke.*?\)|\.\w{3,4}$/gi, '').split(' - ');
  return artist && title ? { artist, title } : null;
};

export async function measureTitles(
  files: readonly string[],
  known: KnownSongs | undefined,
  explain: boolean,
): Promise<void> {
  const rows = [];
  for (const file of files) {
    const labelled = Labelled.parse(JSON.parse(await readFile(file, 'utf8')));
    const [songs, others] = [labelled.filter(({ song }) => song), labelled.filter(({ song }) => !song)];
    const right = (items: typeof labelled, read: (text: string) => Song | null) =>
      `${items.filter(({ text, song }) => agrees(read(text), song)).length} of ${items.length}`;
    rows.push({
      file: basename(file),
      'songs right': right(songs, parseSong),
      ...(known && { 'with the wanted list': right(songs, (text) => parseSong(text, { known })) }),
      'wrong, and not marked unsure': songs.filter(({ text, song }) => isSurelyWrong(text, song)).length,
      'others null': right(others, parseSong),
      'baseline: split at the dash': right(songs, splitAtDash),
    });
    for (const { text, song } of explain ? labelled : []) {
      if (!agrees(parseSong(text), song)) console.log(text, parseSong(text), 'is labelled', song);
    }
  }
  console.log('\nTitles');
  console.table(rows);
}
