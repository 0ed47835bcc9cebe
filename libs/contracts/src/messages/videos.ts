import { z } from 'zod';
import { currentWarningCode } from '#libs/formats';
import { ManifestFile, Quality, VersionRef } from '../manifest.js';
import { call, event, type PayloadOf } from '../message.js';
import { RequestId } from '../request.js';
import { Origin, Warning } from '../staging.js';
import { pageOf, PageQuery, Text, Timestamp } from '../text.js';
import { SourceStatus, VideoState } from '../video-state.js';
import {
  Channel,
  Chapter,
  Identity,
  MediaFacts,
  ProfileName,
  Site,
  SongCredit,
  VersionId,
  VideoId,
  VideoSong,
} from '../video.js';

export const Visibility = z.enum(['visible', 'hidden', 'deleted']);
export type Visibility = z.infer<typeof Visibility>;

/** Every question to the catalog has one. Only an admin may be given more than the default. */
export const Scope = z.object({
  visibility: z
    .enum([...Visibility.options, 'any'])
    .default('visible')
    .describe('Anything but `visible` needs an admin.'),
});
export type Scope = z.infer<typeof Scope>;

export const ChannelKey = Text.min(1)
  .max(200)
  .describe("Names a channel within its site: the site's id for it, or else its name.");

export const VideoSummary = z.object({
  site: Site,
  id: VideoId,
  title: z.string(),
  channel: Channel.extend({ key: ChannelKey }).nullable(),
  uploadDate: z.iso.date().nullable(),
  duration: z.number(),
  archivedAt: Timestamp,
  thumbnail: VersionRef.pick({ version: true }).extend({ name: z.string() }).nullable(),
  tags: z.array(z.string()).describe("The archive's own tags."),
  sourceStatus: SourceStatus,
  visibility: Visibility,
});
export type VideoSummary = z.infer<typeof VideoSummary>;

export const VersionView = MediaFacts.extend({
  version: VersionId,
  profile: ProfileName,
  archivedAt: Timestamp,
  origin: Origin,
  song: SongCredit.optional(),
  warnings: z.array(Warning),
  files: z.array(ManifestFile),
});
export type VersionView = z.infer<typeof VersionView>;

export const VideoView = VideoSummary.extend({
  description: z.string(),
  sourceUrl: z.string().nullable(),
  language: z.string().nullable(),
  sourceTags: z.array(z.string()),
  chapters: z.array(Chapter),
  songs: z.array(VideoSong).default([]).describe('From its chapters, its description or a comment.'),
  songsCorrected: z.boolean().default(false).describe("Whether `songs` is an admin's list instead."),
  ...VideoState.pick({ source: true, verification: true, deletion: true }).shape,
  versions: z.tuple([VersionView], VersionView).describe('The first is the one to play.'),
});
export type VideoView = z.infer<typeof VideoView>;

export const GetVideo = call(
  'catalog',
  'video',
  'One video with all its versions. The site may be left out where the id is unambiguous.',
  Scope.extend({ site: Site.optional(), id: VideoId }),
  VideoView,
);
export type GetVideo = PayloadOf<typeof GetVideo>;

/** Postgres has no year 0. */
export const Day = z.iso.date().refine((day) => day >= '0001', 'must be in the year 1 or later');
const Seconds = z.number().min(0);

export const VideoFilter = Scope.extend({
  site: Site.optional(),
  channel: ChannelKey.optional().describe("A channel's key or name."),
  tag: Text.trim().min(1).max(100).optional().describe("One of the archive's own tags."),
  from: Day.optional().describe('Uploaded on this day or later.'),
  to: Day.optional().describe('Uploaded on this day or earlier.'),
  minDuration: Seconds.optional().describe('In seconds.'),
  maxDuration: Seconds.optional().describe('In seconds.'),
  gone: z.boolean().optional().describe('Whether the source has removed the video or made it private.'),
  warning: Text.min(1)
    .max(100)
    .overwrite(currentWarningCode)
    .optional()
    .describe('The code of a warning, such as `low_quality`, on its newest version in any profile.'),
});
export type VideoFilter = z.infer<typeof VideoFilter>;

export const VideoSort = z.enum(['relevance', 'archived', 'newest', 'oldest', 'longest', 'shortest']);
export type VideoSort = z.infer<typeof VideoSort>;

export const VideoQuery = VideoFilter.extend({
  q: Text.trim().max(500).optional().describe('Words in any script, a "phrase", an id or an address.'),
});
export type VideoQuery = z.infer<typeof VideoQuery>;

export const Moment = z.object({
  start: z.number(),
  text: z.string(),
  language: z.string().nullable(),
  kind: z.string().optional().describe('`song` or `chapter`. Left out for words of the subtitles.'),
});
export type Moment = z.infer<typeof Moment>;

export const VideoHit = VideoSummary.extend({
  moments: z
    .array(Moment)
    .describe(
      'The songs and chapters that have the words, and where they are said if only the subtitles have them.',
    ),
});
export type VideoHit = z.infer<typeof VideoHit>;

/** The most hits that are counted, and that `offset` reaches. A cursor has no such limit. */
export const MOST_COUNTED = 10_000;

export const ListVideos = call(
  'catalog',
  'videos',
  'Search or list the archived videos.',
  VideoQuery.extend({
    ...PageQuery.shape,
    sort: VideoSort.default('relevance').describe('Without `q`, `relevance` is the same as `archived`.'),
    offset: z.int().min(0).max(MOST_COUNTED).default(0).describe('Hits to pass over.'),
  }),
  pageOf(VideoHit).extend({
    approximate: z.boolean().describe('Nothing has the words as typed, so these have near spellings.'),
  }),
);
export type ListVideos = PayloadOf<typeof ListVideos>;

export const CountVideos = call(
  'catalog',
  'count',
  `How many videos a search finds, up to ${MOST_COUNTED}.`,
  VideoQuery,
  z.object({ count: z.int() }),
);

export const ReindexVideo = {
  ...call(
    'catalog',
    'reindex',
    'Make the catalog say of one video what the archive bucket says.',
    Identity,
    z.object({ versions: z.array(VersionId), unreadable: z.array(z.string()) }),
  ),
  // A long stream's chat takes a while to read.
  timeoutMs: 300_000,
};

export const VideoArchived = event(
  'video.archived',
  'A version of a video is stored, playable and searchable.',
  VersionRef.extend({
    requestId: RequestId,
    profile: ProfileName,
    title: Text,
    channel: Channel.nullable(),
    url: Text.nullable(),
    ...Quality.shape,
    at: Timestamp,
  }),
);
export type VideoArchived = PayloadOf<typeof VideoArchived>;

const Videos = z.object({ videos: z.array(Identity).max(2_000) });

export const FindWithheld = call(
  'catalog',
  'withheld',
  'Those of some videos that are hidden or in the trash.',
  Videos,
  Videos,
);
export type FindWithheld = PayloadOf<typeof FindWithheld>;
