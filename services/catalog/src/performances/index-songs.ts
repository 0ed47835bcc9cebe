import sql from 'sql-template-tag';
import { type EntityManager, In, LessThan } from 'typeorm';
import {
  cleanText,
  type CorrectedSong,
  LONGEST_SONG_NAME,
  MOST_SONGS,
  type SongCredit,
  type VideoSong,
} from '#libs/contracts';
import { query } from '#libs/database';
import { findSongs, songKey } from '#libs/setlists';
import { parseSong } from '#libs/songs';
import { fold, tokensOf } from '../search-terms/fold.js';
import { isSpellable } from '../search-terms/spelling.js';
import { Passage } from '../subtitles/passage.entity.js';
import { passagesOf } from '../subtitles/passages.js';
import type { Video } from '../videos/video.entity.js';

/** Of those that have two times or more. */
const COMMENTS_READ = 100;
const TWO_TIMES = String.raw`\d[:：]\d\d.*\d[:：]\d\d`;
const MOST_CHAPTERS = 1_000;
const PASSAGES_PER_INSERT = 500;

const LONGEST_COVER_SECONDS = 900;
const SAYS_COVER = /\bcover(?:ed)?\b|歌ってみた|歌わせて|カバー|翻唱|커버/i;
const SAYS_KARAOKE = /karaoke|カラオケ|노래방|\bKTV\b/i;

interface Held {
  readonly video: Video;
  /** The song that it was archived as. */
  readonly credit?: SongCredit;
}

/** Lists the songs of some videos, and makes them and the chapters searchable. Resolves to the words of both. */
export async function indexSongs(db: EntityManager, held: readonly Held[]): Promise<string[]> {
  const keys = held.map(({ video }) => video.key);
  const comments = await timedComments(db, keys);
  const sung = held.map(({ video, credit }) => {
    const { key, state, summary, details, duration } = video;
    const sources = { ...details, title: summary.title, duration, comments: comments.get(key) ?? [] };
    const songs = state.songs
      ? withEnds(state.songs, duration)
      : findSongs(sources).slice(0, MOST_SONGS).map(clipped);
    return { video, songs, cover: state.songs || songs.length > 0 ? undefined : coverOf(video, credit) };
  });

  const rows = sung.flatMap(({ video, songs, cover }) =>
    (cover ? [cover] : songs).map((song, place) => ({
      video_key: video.key,
      place,
      is_cover: cover !== undefined,
      title_key: songKey(song.title),
      artist_key: songKey(song.artist ?? ''),
      folded_name: fold(nameOf(song)),
      song,
    })),
  );
  await query(db, sql`DELETE FROM catalog.performances WHERE video_key = ANY(${keys})`);
  await query(
    db,
    sql`
    INSERT INTO catalog.performances
    SELECT * FROM jsonb_populate_recordset(NULL::catalog.performances, ${JSON.stringify(rows)})`,
  );

  const passages = sung.flatMap(({ video, songs }) => passagesIn(video, songs));
  const words = passages.flatMap(({ foldedSpeech }) => tokensOf(foldedSpeech)).filter(isSpellable);
  await db.delete(Passage, { videoKey: In(keys), place: LessThan(0) });
  while (passages.length > 0) await db.insert(Passage, passages.splice(0, PASSAGES_PER_INSERT));
  return words;
}

/** The texts that may be setlists, by the video's key, the best liked first. */
async function timedComments(db: EntityManager, keys: readonly number[]): Promise<Map<number, string[]>> {
  const rows = await query<{ key: number; texts: string[] }>(
    db,
    sql`
    SELECT key, ARRAY(
      SELECT view ->> 'text' FROM catalog.comments WHERE video_key = key AND view ->> 'text' ~ ${TWO_TIMES}
      ORDER BY weight DESC, place LIMIT ${COMMENTS_READ}
    ) AS texts FROM unnest(${keys}::integer[]) AS key`,
  );
  return new Map(rows.map(({ key, texts }) => [key, texts]));
}

function withEnds(songs: readonly CorrectedSong[], duration: number): VideoSong[] {
  return songs
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, title, artist }, at, all) => ({
      start,
      end: Math.min(end ?? all[at + 1]?.start ?? duration, duration),
      title,
      artist,
    }));
}

/** The song that a whole video is, where it was archived as one or its title says so. */
function coverOf({ summary: { title }, duration }: Video, credit?: SongCredit): VideoSong | undefined {
  const isKaraoke = SAYS_KARAOKE.test(title);
  const isOneSong = duration <= LONGEST_COVER_SECONDS && (isKaraoke || SAYS_COVER.test(title));
  const song = credit ?? (isOneSong ? parseSong(title) : null);
  if (!song?.title) return undefined;
  // What is read from a cover's title is who sings it here, and not whose song it is.
  const artist = credit || isKaraoke ? song.artist || null : null;
  return clipped({ start: 0, end: duration, title: song.title, artist });
}

/** Each song and chapter is a passage of its own, placed before those of the subtitles. */
function passagesIn({ key, details }: Video, songs: readonly VideoSong[]): Passage[] {
  const passageOf = (kind: Passage['kind'], start: number, text: string) =>
    passagesOf([{ start, text }], null).map((passage) => ({ ...passage, kind }));
  const passages = [
    ...songs.flatMap((song) => passageOf('song', song.start, nameOf(song))),
    ...details.chapters
      // yt-dlp makes up this name for what comes before the first chapter.
      .filter(({ title }) => !title.startsWith('<Untitled Chapter'))
      .slice(0, MOST_CHAPTERS)
      .flatMap(({ start, title }) => passageOf('chapter', start, title)),
  ];
  return passages.map((passage, at) => ({ ...passage, videoKey: key, place: at - passages.length }));
}

const nameOf = ({ title, artist }: VideoSong) => (artist ? `${title} / ${artist}` : title);

function clipped({ start, end, title, artist }: VideoSong): VideoSong {
  const clip = (name: string) => cleanText(name.slice(0, LONGEST_SONG_NAME));
  return { start, end, title: clip(title), artist: artist && clip(artist) };
}
