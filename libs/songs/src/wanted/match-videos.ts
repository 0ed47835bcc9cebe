import { NameReader } from '../names/song-name.js';
import { KnownSongs } from '../parse/known-songs.js';
import { type ReadSong, readSong } from '../parse/parse-song.js';
import type { Song } from '../song.js';
import { SongBook } from './song-book.js';

export interface Offer {
  readonly title: string;
  /** Of its channel, from 0 for the best. */
  readonly rank: number;
  readonly templates?: readonly string[];
  readonly channel?: string;
  /** Seconds, where the listing says. */
  readonly duration?: number;
  readonly isShort?: boolean;
}

/** A song, and the videos that it can be fetched from, the best first. */
export interface Found<Video> extends ReadSong {
  readonly key: string;
  readonly wanted: boolean;
  readonly videos: Video[];
}

export interface Matching<Video> {
  /** Each wanted song once and in order, found or not. With `others`, the remaining songs follow. */
  readonly songs: Found<Video>[];
  /** The entry of `songs` for each song that was asked for. */
  readonly entries: Found<Video>[];
  /** The Shorts, and the videos in whose titles no song could be read. */
  readonly unread: Video[];
  /** The videos that may hold another song than the one they were matched to. */
  readonly doubtful: ReadonlySet<Video>;
}

/** Finds the videos of each wanted song. With `others`, the songs that nobody asked for are gathered too. */
export function matchVideos<Video extends Offer>(
  wanted: readonly Song[],
  videos: readonly Video[],
  { threshold, others = false }: { threshold: number; others?: boolean },
): Matching<Video> {
  const names = new NameReader();
  const [wantedBook, otherBook] = [
    new SongBook<Found<Video>>(threshold, names),
    new SongBook<Found<Video>>(threshold, names),
  ];
  const songs: Found<Video>[] = [];
  const enter = (book: typeof wantedBook, song: Song): Found<Video> => {
    const name = names.read(song);
    const held = book.find(name);
    const entry = held ?? {
      artist: song.artist,
      title: song.title,
      key: name.key,
      wanted: book === wantedBook,
      videos: [],
    };
    if (!held) songs.push(entry);
    book.add(name, entry);
    return entry;
  };
  const entries = wanted.map((song) => enter(wantedBook, song));

  // A guess must not pass for a song that is there already.
  const enterOther = (song: ReadSong): Found<Video> => {
    if (!song.unsure) return enter(otherBook, song);
    const entry = { ...song, key: names.read(song).key, wanted: false, videos: [] };
    songs.push(entry);
    return entry;
  };

  const known = new KnownSongs(wanted, names);
  const merits = new Map<Video, readonly number[]>();
  const unread: Video[] = [];
  const doubtful = new Set<Video>();
  for (const video of videos) {
    const { title, templates, channel } = video;
    const song = isShort(video) ? null : readSong(title, { known, templates, channel });
    const match = song && (wantedBook.findNear(names.read(song)) ?? swapped(wantedBook, known, song));
    const entry = match?.item ?? (song && others ? enterOther(song) : undefined);
    entry?.videos.push(video);
    // A doubtful match comes after every sure one, whatever its channel.
    const { sure: isSameName = true, score = 100 } = match ?? {};
    const sure = isSameName && !(match && song?.unsure);
    merits.set(video, [Number(!sure), video.rank, Number(hasLeadVocal(title)), -score]);
    if (!song) unread.push(video);
    if (!sure) doubtful.add(video);
  }

  const byMerit = (a: Video, b: Video) =>
    merits
      .get(a)
      ?.map((merit, at) => merit - (merits.get(b)?.[at] ?? 0))
      .find(Boolean) ?? 0;
  for (const { videos: copies } of songs) {
    const excerpts = excerptsAmong(copies);
    for (const excerpt of excerpts) doubtful.add(excerpt);
    copies.sort((a, b) => Number(excerpts.includes(a)) - Number(excerpts.includes(b)) || byMerit(a, b));
  }
  return { songs, entries, unread, doubtful };
}

/** A misspelled name is not among the known songs, so its sides may still be the wrong way round. */
function swapped<T>(book: SongBook<T>, known: KnownSongs, { artist: title, title: artist }: Song) {
  return known.mayHaveTitle(title) || known.mayHaveArtist(artist)
    ? book.findNear(book.names.read({ artist, title }))
    : undefined;
}

const hasLeadVocal = (title: string) => /\bwith (?:lead |guide )?vocals?\b/i.test(title);

/** A Short never stands for a song, which would then count as fetched for good. */
const isShort = (video: Offer) =>
  video.isShort === true || /#shorts\b|[[(【]shorts[\])】]/i.test(video.title);

const LONGEST_EXCERPT_SECONDS = 90;

/** The videos that are brief, and under half as long as another of the same song. */
function excerptsAmong<Video extends Offer>(videos: readonly Video[]): Video[] {
  const longest = videos.reduce((most, { duration = 0 }) => Math.max(most, duration), 0);
  if (longest <= LONGEST_EXCERPT_SECONDS) return [];
  return videos.filter(
    ({ duration = Infinity }) => duration < Math.min(LONGEST_EXCERPT_SECONDS, longest / 2),
  );
}
