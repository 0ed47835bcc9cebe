import { Failure, type OwnedSong } from '#libs/contracts';
import type { TextFile } from '#libs/text-files';
import { copiesIn, type LibraryEntry } from '../dedupe/copies.js';
import { stemOf } from '../dedupe/file-types.js';
import { groupBy } from '../dedupe/sets.js';
import { type ParseOptions, readSong, type ReadSong } from '../parse/parse-song.js';
import type { Song } from '../song.js';
import { isPath, recordsOf, type SongRecord } from './records.js';

export interface WantedList {
  readonly title: string;
  /** Best position first. */
  readonly songs: readonly Song[];
}

export interface Read<T> {
  readonly items: T[];
  /** The entries that could not be used, each with its place and what it lacks. */
  readonly passedOver: string[];
}

/** `[{title, songs: [{position, artist, title}]}]`, a table or a plain list. `untitled` names a list that has no title. */
export async function readWantedLists(file: TextFile, untitled: string): Promise<Read<WantedList>> {
  const { items, passedOver } = usable(await recordsOf(file), 'an artist and a title', (record) => {
    const song = songIn(record);
    return (
      song && {
        song: { artist: song.artist, title: song.title },
        list: record.list ?? untitled,
        position: Number.parseFloat(record.position?.normalize('NFKC') ?? ''),
      }
    );
  });
  const rank = ({ position }: { position: number }) => (Number.isNaN(position) ? Number.MAX_VALUE : position);
  const ordered = [...groupBy(items, ({ list }) => list)].map(([title, entries]) => ({
    title,
    songs: entries.sort((a, b) => rank(a) - rank(b)).map(({ song }) => song),
  }));
  return { items: ordered, passedOver };
}

/** `[{artist, title, path}]`, a table or a list of paths. A name that is missing is read from the path. */
export async function readLibrary(file: TextFile, options: ParseOptions = {}): Promise<Read<LibraryEntry>> {
  return usable(await recordsOf(file), 'a path', (record) => {
    const path = pathIn(record);
    return path === undefined ? undefined : libraryEntry(path, record, options);
  });
}

/** A library in which paths may be missing, as in a songbook. A guessed name must not keep a song from being fetched. */
export async function readOwnedSongs(file: TextFile): Promise<Read<LibraryEntry>> {
  const { items, passedOver } = usable(await recordsOf(file), 'an artist and a title', (record) => {
    const song = songIn(record);
    return song && { place: record.place, entry: { ...song, path: pathIn(record) ?? '' } };
  });
  const guesses = items
    .filter(({ entry }) => entry.unsure)
    .map(({ place }) => `${place} has a name that is only a guess`);
  return {
    items: items.map(({ entry }) => entry).filter(({ unsure }) => !unsure),
    passedOver: [...passedOver, ...guesses],
  };
}

/** An MP3 with its CDG shows the words, and so counts as owned. */
export function ownedIn(entries: readonly LibraryEntry[]): OwnedSong[] {
  const copies = copiesIn(entries.filter(({ path }) => path)).filter(({ type }) => type !== 'cdg');
  return [
    ...entries.filter(({ path }) => !path).map(({ artist, title }) => ({ artist, title, audioOnly: false })),
    ...copies.map(({ artist, title, type }) => ({
      artist,
      title,
      audioOnly: type === 'mp3' || type === 'audio',
    })),
  ];
}

/** A file whose name tells no artist has the name as its title, and is matched by its sound alone. */
export function libraryEntry(
  path: string,
  given: Partial<Song> = {},
  options: ParseOptions = {},
): LibraryEntry {
  if (given.artist && given.title) return { artist: given.artist, title: given.title, path };
  const read = readSong(path, options);
  const artist =
    given.artist ??
    (read?.title === given.title || read?.artist !== given.title ? read?.artist : read?.title);
  const title = given.title ?? (read?.title === given.artist ? read?.artist : read?.title);
  return { artist: artist ?? '', title: title ?? stemOf(path), path, ...(read?.unsure && { unsure: true }) };
}

const pathIn = ({ path, text }: SongRecord) => path ?? (text && isPath(text) ? text : undefined);

function songIn({ artist, title, text, path }: SongRecord): ReadSong | undefined {
  if (artist && title) return { artist, title };
  return readSong(text ?? path ?? title ?? '') ?? undefined;
}

function usable<T>(
  records: SongRecord[],
  needs: string,
  use: (record: SongRecord) => T | undefined,
): Read<T> {
  const items: T[] = [];
  const passedOver: string[] = [];
  for (const record of records) {
    const item = use(record);
    if (item) items.push(item);
    else passedOver.push(`${record.place} lacks ${needs}`);
  }
  if (items.length === 0 && records.length > 0) {
    throw new Failure('invalid_request', `No entry has ${needs}. The first is ${records[0]?.place}.`);
  }
  return { items, passedOver };
}
