import { type ListedSong, readSetlist, type Setlist, SHORTEST_SONG_SECONDS } from './read-setlist.js';
import { saysMusic, saysTracks } from './vocabulary.js';

/** All that may name a video's songs. */
export interface SongSources {
  readonly title: string;
  readonly duration: number;
  readonly chapters: readonly { readonly start: number; readonly end: number; readonly title: string }[];
  readonly description: string;
  /** The texts, the best liked first. */
  readonly comments: readonly string[];
}

export type FoundSong = ListedSong & { readonly end: number };

/** A video's songs: as its chapters list them, or else its description, or else its comments. */
export function findSongs({ title, duration, chapters, description, comments }: SongSources): FoundSong[] {
  const read = (text: string): Setlist => {
    const { songs, isCertain } = readSetlist(text);
    return { songs: songs.filter(({ start }) => start < duration), isCertain };
  };
  const chapterLines = chapters.map(
    ({ start, end, title: words }) => `${clock(start)}-${clock(end)} ${words}`,
  );
  // The site draws chapters from the description, and leaves behind the heading that tells how to read them.
  if (saysTracks(`${title}\n${description}`)) chapterLines.unshift('Tracklist');
  const lists = [
    read(chapterLines.join('\n')),
    read(description),
    likeliestSetlist(comments.map(read)),
  ].filter(({ songs }) => songs.length > 0);
  const { songs = [] } =
    lists.find(({ isCertain }) => isCertain) ?? (saysMusic(title) ? lists[0] : undefined) ?? {};
  return songs.map((song, at) => ({
    ...song,
    end: Math.min(song.end ?? songs[at + 1]?.start ?? duration, duration),
  }));
}

/** The fullest of some comments' lists. One that is too long for a comment goes on in others, which are added. */
export function likeliestSetlist(lists: readonly Setlist[]): Setlist {
  const worth = ({ songs }: Setlist) => songs.length + songs.filter(({ artist }) => artist).length;
  const [best = { songs: [], isCertain: false }, ...others] = lists
    .filter(({ songs }) => songs.length > 0)
    .sort((a, b) => Number(b.isCertain) - Number(a.isCertain) || worth(b) - worth(a));

  const isBefore = (a: Setlist, b: Setlist) =>
    (a.songs.at(-1)?.start ?? 0) + SHORTEST_SONG_SECONDS < (b.songs[0]?.start ?? 0);
  const parts = [best];
  for (const list of others.filter(({ isCertain }) => isCertain)) {
    if (parts.every((part) => isBefore(part, list) || isBefore(list, part))) parts.push(list);
  }
  return { ...best, songs: parts.flatMap(({ songs }) => songs).sort((a, b) => a.start - b.start) };
}

function clock(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  return [whole / 3600, (whole / 60) % 60, whole % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
}
