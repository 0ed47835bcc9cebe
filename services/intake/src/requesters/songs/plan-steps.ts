import { createHash } from 'node:crypto';
import type { SongPlanInput } from '#libs/contracts';
import {
  type Found,
  groupBy,
  matchVideos,
  type Offer,
  type ReadSong,
  type Song,
  SongBook,
} from '#libs/songs';
import type { SongPlanRow } from './song-plan.entity.js';
import type { TitledVideo } from './song-source.entity.js';

export interface Candidate {
  readonly url: string;
  readonly channel: string;
  /** The channel's address. */
  readonly source: string;
  /** The video's title, where that leaves in doubt whether it is the song. */
  readonly doubt?: string;
  /** In a dry run, whether the archive has it as `mp4` already. */
  readonly isHeld?: true;
}

/** One song of a plan. A video whose title names no song is a step with no artist. */
export interface Step extends Song {
  readonly key: string;
  readonly lists: readonly string[];
  readonly owned: 'video' | 'audio' | null;
  /** The best first. */
  readonly videos: readonly Candidate[];
}

export interface Knowledge {
  readonly inputs: readonly SongPlanInput[];
  /** By the source's address. */
  readonly listings: ReadonlyMap<string, readonly TitledVideo[]>;
  /** The songs that were tried before, each with the key that it had. */
  readonly tried: readonly (Song & { key: string })[];
}

type Video = Offer & Candidate & { readonly place: number };

/** A plan's songs, in the order in which they are to be fetched. */
export function stepsOf(
  plan: Pick<SongPlanRow, 'lists' | 'sources' | 'options'>,
  { inputs, listings, tried }: Knowledge,
): Step[] {
  const { threshold, scope, force } = plan.options;
  const wanted = inputs.flatMap((song) => {
    const list = song.list === undefined ? undefined : plan.lists[song.list];
    return list ? [{ ...song, list }] : [];
  });
  const others = scope !== 'wanted';
  const { songs, entries, unread, doubtful } = matchVideos(wanted, videosOf(plan, listings), {
    threshold,
    others,
  });
  const listsOf = groupBy(wanted.entries(), ([at]) => entries[at]);

  const owned = inputs.filter(({ list }) => list === undefined && !force);
  const ownedAs = (audioOnly: boolean) =>
    lookUpIn(
      owned.filter((song) => song.audioOnly === audioOnly),
      threshold,
    );
  const [asVideo, asAudio, earlier] = [ownedAs(false), ownedAs(true), lookUpIn(tried, threshold)];

  const all = others ? [...songs, ...unread.map(asSong)] : songs;
  const placeOf = ({ videos: [best] }: Found<Video>) => best?.place ?? Number.MAX_SAFE_INTEGER;
  const rank = (song: Found<Video>) => (song.wanted && scope !== 'all' ? -1 : placeOf(song));
  return all
    .toSorted((a, b) => rank(a) - rank(b))
    .map((song): Step => ({
      key: earlier(song)?.key ?? createHash('sha256').update(keyOf(song)).digest('base64url'),
      artist: song.artist,
      title: song.title,
      lists: [...new Set(listsOf.get(song)?.map(([, { list }]) => list))],
      owned: asVideo(song) ? 'video' : asAudio(song) ? 'audio' : null,
      videos: song.videos.map((video) => {
        const { url, channel, source, title } = video;
        return { url, channel, source, ...(doubtful.has(video) && { doubt: title }) };
      }),
    }));
}

/** A song whose name is a guess is known by its video, so that it never passes for another. */
const keyOf = ({ key, unsure, videos: [video] }: Found<Video>) => (unsure && video ? video.url : key);

/** A video that two sources list belongs to the better. */
function videosOf(
  { sources, options }: Pick<SongPlanRow, 'sources' | 'options'>,
  listings: Knowledge['listings'],
): Video[] {
  const videos = new Map<string, Video>();
  for (const [rank, { url: source, name: channel, templates, title }] of sources.entries()) {
    const listed = title ? [{ url: source, title }] : (listings.get(source) ?? []);
    for (const video of listed.slice(0, options.latest ?? undefined)) {
      if (!videos.has(video.url))
        videos.set(video.url, { ...video, rank, templates, channel, source, place: videos.size });
    }
  }
  return [...videos.values()];
}

function asSong(video: Video): Found<Video> {
  return { key: video.url, artist: '', title: video.title, wanted: false, videos: [video] };
}

function lookUpIn<T extends Song>(songs: readonly T[], threshold: number): (song: ReadSong) => T | undefined {
  const book = new SongBook<T>(threshold);
  for (const song of songs) book.add(book.names.read(song), song);
  return (song) =>
    song.artist && !song.unsure && songs.length > 0 ? book.find(book.names.read(song)) : undefined;
}
