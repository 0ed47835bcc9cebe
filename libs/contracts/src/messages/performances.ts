import { z } from 'zod';
import { ManifestFile, VersionRef } from '../manifest.js';
import { call, job, type PayloadOf } from '../message.js';
import { StagedFile, StagingKey } from '../staging.js';
import { pageOf, PageQuery, Text } from '../text.js';
import { Site, VideoId, VideoSong } from '../video.js';
import { VideoFilter, VideoSummary } from './videos.js';

// The songs that are sung in archived videos.

export const SongSummary = z.object({
  key: z.string().describe('Names the song when its performances are asked for.'),
  title: z.string(),
  artist: z.string().nullable(),
  performances: z.int(),
});
export type SongSummary = z.infer<typeof SongSummary>;

const Words = Text.trim().max(200).optional().describe("Words of the song's title or artist.");

/** The filters of videos, but for those on length, which would be taken for the song's. */
const InVideos = VideoFilter.pick({
  visibility: true,
  site: true,
  channel: true,
  tag: true,
  from: true,
  to: true,
});

export const ListSongs = call(
  'catalog',
  'songs',
  'The songs that are sung in streams and covers, each once.',
  InVideos.extend({
    ...PageQuery.shape,
    q: Words,
    sort: z.enum(['performances', 'title']).default('performances'),
  }),
  pageOf(SongSummary).extend({ total: z.int() }),
);
export type ListSongs = PayloadOf<typeof ListSongs>;

export const Performance = z.object({
  ...VideoSong.shape,
  index: z.int().describe("Its place among the video's songs, from 0."),
  isCover: z.boolean().describe('Whether the whole video is this one song.'),
  video: VideoSummary,
});
export type Performance = z.infer<typeof Performance>;

export const ListPerformances = call(
  'catalog',
  'performances',
  'Each time that a song is sung, the newest first or at random.',
  InVideos.extend({
    ...PageQuery.shape,
    song: Text.max(500).optional().describe("A song's `key`."),
    q: Words,
    sort: z.enum(['newest', 'random']).default('newest'),
  }),
  pageOf(Performance),
);
export type ListPerformances = PayloadOf<typeof ListPerformances>;

export const GetPerformance = call(
  'catalog',
  'performance',
  "One of a video's songs.",
  VideoFilter.pick({ visibility: true }).extend({ site: Site, id: VideoId, index: z.int32().min(0) }),
  Performance,
);
export type GetPerformance = PayloadOf<typeof GetPerformance>;

/** In the staging bucket. What lies there is made again when it is next asked for. */
export const SONG_FILES = 'songs/';

const SongFileOrder = z.object({
  start: z.number(),
  end: z.number(),
  tags: z.record(z.string().regex(/^\w+$/), Text.max(2_000)),
  audioCodec: z.string(),
  folder: StagingKey.startsWith(SONG_FILES).describe('Gets the file, and then `result.json`.'),
});

export const SONG_RESULT_NAME = 'result.json';

export const SongFileResult = z.union([
  z.object({ name: ManifestFile.shape.name, size: z.int(), contentType: z.string() }),
  z.object({ fault: Text }),
]);
export type SongFileResult = z.infer<typeof SongFileResult>;

export const StageSongSource = job(
  'storage',
  'song',
  'Copy an archived media file to staging, so that a song can be cut from it.',
  SongFileOrder.extend({ version: VersionRef, file: ManifestFile }),
);
export type StageSongSource = PayloadOf<typeof StageSongSource>;

export const CutSong = job(
  'transcode',
  'song',
  'Cut one song out of a staged media file, as a tagged audio file.',
  SongFileOrder.extend({ source: StagedFile }),
);
export type CutSong = PayloadOf<typeof CutSong>;
