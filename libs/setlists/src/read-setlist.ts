import { type Credit, creditsOf } from './credits.js';
import { entriesOf, type Entry } from './entries.js';
import { isAlsoSong, isPartName, isRemark, isStep, isTalk } from './vocabulary.js';

export interface ListedSong {
  /** In seconds. */
  readonly start: number;
  /** Where the list says that it ends, or that something else begins. Null after the last entry. */
  readonly end: number | null;
  readonly title: string;
  readonly artist: string | null;
}

export interface Setlist {
  /** In the order in which they are sung. */
  readonly songs: readonly ListedSong[];
  /** Whether the text alone shows that these are songs. Bare titles could as well be the topics of a talk. */
  readonly isCertain: boolean;
}

/** Ten times what YouTube allows in a comment. */
export const LONGEST_SETLIST = 100_000;
/** Entries are weighed against each other, and anyone can post a comment that is all times. */
const MOST_ENTRIES = 600;

/** An entry that comes sooner after a song's start is about that song. */
export const SHORTEST_SONG_SECONDS = 60;

const NO_SETLIST: Setlist = { songs: [], isCertain: false };

type Candidate = Entry & Credit;

const isUnderSongs = ({ heading }: Entry) => heading === 'songs' || heading === 'tracks';

/** The songs that a comment or a description lists with their times. One time alone makes no list. */
export function readSetlist(text: string): Setlist {
  const entries = entriesOf(text.slice(0, LONGEST_SETLIST)).slice(0, MOST_ENTRIES);
  if (entries.length < 2) return NO_SETLIST;

  const named = entries.filter(
    (entry, at) => /[\p{L}\p{N}]/u.test(entry.text) && !isOtherPart(entry, at > 1 && at < entries.length - 1),
  );
  const isTrackList = named.some(({ heading }) => heading === 'tracks');
  const credits = creditsOf(
    named.map((entry) => entry.text),
    { isTrackList },
  );
  const read = named.flatMap((entry, at) => (credits[at] ? [{ ...entry, ...credits[at] }] : []));
  const songs = songsAmong(read, entries)
    .sort((a, b) => a.start - b.start)
    .filter(({ start }, at, all) => start !== all[at - 1]?.start);

  const credited = songs.filter(({ text, artist }) => artist && !isStep(text)).length;
  const breaks = breaksAmong(entries);
  const isHeaded = songs.some(isUnderSongs);
  return {
    songs: songs.map((song, at) => {
      const { start, title, artist } = song;
      return { start, end: endOf(song, songs[at + 1], breaks), title, artist };
    }),
    isCertain: isHeaded || (credited >= 2 && credited >= 0.6 * songs.length && credited >= 0.3 * read.length),
  };
}

/** An album's `Intro` is one of its tracks, and a stream's is not. */
function isOtherPart({ text, heading }: Entry, isMidway: boolean): boolean {
  return heading !== 'tracks' && isPartName(text) && !(isMidway && isAlsoSong(text));
}

/** Whoever writes a list marks its songs in one way, and what lacks that mark is something else. */
function songsAmong(read: readonly Candidate[], entries: readonly Entry[]): Candidate[] {
  const possible = read.filter((entry) => !isSpoken(entry));
  const hasArtist = (entry: Candidate) => entry.artist !== null;
  const isPlainly = (entry: Candidate) =>
    hasArtist(entry) && !isRemark(entry.artist ?? '') && !(entry.isNested && isRemark(entry.title));

  const marks: ((entry: Candidate) => boolean)[] = [
    ({ isNumbered }) => isNumbered,
    ({ hasNote }) => hasNote,
    (entry) =>
      isUnderSongs(entry) && !isRemark(entry.title) && entries.some(({ heading }) => heading === 'moments'),
    ({ isQuoted }) => isQuoted && !possible.some(hasArtist),
  ];
  const mark = marks.find((each) => {
    const marked = possible.filter(each);
    const unmarked = possible.filter((entry) => !each(entry));
    return marked.length >= 2 && unmarked.filter(isPlainly).length <= marked.length;
  });
  if (mark) return possible.filter((entry) => mark(entry) || (isPlainly(entry) && !isRemark(entry.title)));

  const credited = possible.filter(isPlainly);
  const bare = read.filter((entry) => entry.title !== '' && !hasArtist(entry) && !entry.isNested);
  const titles = bare.filter((entry) => !isSpoken(entry) && !isRemark(entry.title));
  const remarks = bare.filter(({ title }) => isRemark(title)).length;
  if (credited.length === 0) {
    const isHeaded = titles.some(isUnderSongs);
    if (isHeaded && remarks * 4 <= titles.length) return possible.filter(({ isNested }) => !isNested);
    return titles.length >= 2 * remarks || isHeaded ? titles : [];
  }
  // Among songs that have artists, a bare title is a singer's own song, unless the writer also notes the talk.
  const notesTalk = remarks > 0 && remarks * 2 >= titles.length;
  return [...credited, ...(notesTalk ? [] : titles.filter((entry) => hasRoom(entry, credited, entries)))];
}

function isSpoken({ title, artist, isNumbered, isQuoted }: Candidate): boolean {
  if (title === '' || !/[\p{L}\p{N}]/u.test(title + (artist ?? ''))) return true;
  if (artist === null) return isTalk(title) && !(isNumbered && isQuoted);
  return (
    artist.startsWith('@') ||
    (isTalk(title) && !isNumbered) ||
    (isPartName(title) && (isPartName(artist) || isTalk(artist)))
  );
}

/** Whether a song fits here: after the one before it has been sung, and before the next begins. */
function hasRoom({ start }: Entry, songs: readonly Entry[], entries: readonly Entry[]): boolean {
  const isNear = (a: number, b: number) => Math.abs(a - b) < SHORTEST_SONG_SECONDS;
  const isOfSnippets = entries.every((entry, at) =>
    isNear(entry.start, entries[at - 1]?.start ?? entry.start),
  );
  return isOfSnippets || !songs.some((song) => isNear(song.start, start));
}

/** An entry that ends any song which began at least `after` seconds before it. */
interface Break {
  readonly start: number;
  readonly after: number;
}

function breaksAmong(entries: readonly Entry[]): Break[] {
  return entries.flatMap(({ start, text, isNested }) => {
    if (isPartName(text) || isTalk(text)) return [{ start, after: 1 }];
    return isNested || isRemark(text) ? [] : [{ start, after: SHORTEST_SONG_SECONDS }];
  });
}

function endOf(song: Entry, next: Entry | undefined, breaks: readonly Break[]): number | null {
  const ends = breaks.filter(({ start, after }) => start >= song.start + after).map(({ start }) => start);
  const end = song.end ?? Math.min(...ends, next?.start ?? Infinity);
  return end === Infinity ? null : end;
}
