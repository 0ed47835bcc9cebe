import { z } from 'zod';
import { ManifestFile, VersionRef } from '../manifest.js';
import { call, event, type PayloadOf } from '../message.js';
import { RequestId } from '../request.js';
import { Origin, Warning } from '../staging.js';
import { pageOf, PageQuery, Text, Timestamp } from '../text.js';
import { Channel, Chapter, MediaFacts, Profile, Site, VersionId, VideoId } from '../video.js';

export const VideoSummary = z.object({
  site: Site,
  id: VideoId,
  title: z.string(),
  channel: Channel.nullable(),
  uploadDate: z.iso.date().nullable(),
  duration: z.number(),
  archivedAt: Timestamp,
  thumbnail: VersionRef.pick({ version: true }).extend({ name: z.string() }).nullable(),
});
export type VideoSummary = z.infer<typeof VideoSummary>;

export const VersionView = MediaFacts.extend({
  version: VersionId,
  profile: Profile,
  archivedAt: Timestamp,
  origin: Origin,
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
  versions: z.tuple([VersionView], VersionView).describe('The first is the one to play.'),
});
export type VideoView = z.infer<typeof VideoView>;

export const GetVideo = call(
  'catalog',
  'video',
  'One video with all its versions. The site may be left out where the id is unambiguous.',
  z.object({ site: Site.optional(), id: VideoId }),
  VideoView,
);
export type GetVideo = PayloadOf<typeof GetVideo>;

export const ListVideos = call(
  'catalog',
  'videos',
  'Archived videos, newest first.',
  PageQuery.extend({ q: Text.max(200).optional() }),
  pageOf(VideoSummary),
);
export type ListVideos = PayloadOf<typeof ListVideos>;

export const VideoArchived = event(
  'video.archived',
  'A version of a video is stored, playable and searchable.',
  VersionRef.extend({
    requestId: RequestId,
    profile: Profile,
    title: Text,
    channel: Channel.nullable(),
    url: Text.nullable(),
    at: Timestamp,
  }),
);
export type VideoArchived = PayloadOf<typeof VideoArchived>;
