import { z } from 'zod';
import { call, type PayloadOf } from '../message.js';
import { pageOf, PageQuery, Text, Timestamp } from '../text.js';
import { Channel, Identity, Site } from '../video.js';
import {
  ChannelKey,
  Day,
  GetVideo,
  Scope,
  VideoFilter,
  VideoQuery,
  VideoSummary,
  VideoView,
} from './videos.js';

const Row = z.object({ items: z.array(VideoSummary) });
const RowLength = z.int().min(1).max(50).default(12);

export const Totals = z.object({
  videos: z.int(),
  channels: z.int(),
  seconds: z.number(),
  bytes: z.int().describe('Of every file of every version.'),
  gone: z.int().describe('Videos that the source has removed or made private.'),
  lastArchivedAt: Timestamp.nullable(),
});
export type Totals = z.infer<typeof Totals>;

export const GetTotals = call('catalog', 'totals', 'How much is archived.', VideoFilter, Totals);

export const FeatureVideos = call(
  'catalog',
  'featured',
  'Two videos, the same for the whole of a day in UTC.',
  z.object({ day: Day.optional().describe('Today by default.') }),
  Row,
);
export type FeatureVideos = PayloadOf<typeof FeatureVideos>;

export const DiscoverVideos = call(
  'catalog',
  'discover',
  'Videos at random, without repeats.',
  VideoFilter.extend({ limit: RowLength }),
  Row,
);
export type DiscoverVideos = PayloadOf<typeof DiscoverVideos>;

export const MoreFromChannel = call(
  'catalog',
  'more',
  "The channel's videos from before this one, and then from its newest on. Playing the first visits them all.",
  GetVideo.schema.extend({ limit: RowLength }),
  Row,
);
export type MoreFromChannel = PayloadOf<typeof MoreFromChannel>;

export const FindVideos = call(
  'catalog',
  'find-videos',
  'Those of some videos that are archived, in no order.',
  Scope.extend({ videos: z.array(Identity).max(200) }),
  Row,
);
export type FindVideos = PayloadOf<typeof FindVideos>;

export const MatchVideo = call(
  'catalog',
  'match-video',
  'Whether a search finds this video by its words as they are typed.',
  VideoQuery.extend({ video: Identity }),
  z.object({ matches: z.boolean() }),
);
export type MatchVideo = PayloadOf<typeof MatchVideo>;

export const ChannelView = Channel.extend({
  site: Site,
  key: ChannelKey,
  ...Totals.pick({ videos: true, seconds: true, bytes: true, gone: true }).shape,
  lastArchivedAt: Timestamp,
  latest: VideoSummary.describe('Its newest upload, which gives the channel its name and picture.'),
});
export type ChannelView = z.infer<typeof ChannelView>;

export const ListChannels = call(
  'catalog',
  'channels',
  'The channels that have archived videos.',
  Scope.extend({
    ...PageQuery.shape,
    site: Site.optional(),
    q: Text.trim().max(200).optional().describe("Words of the channel's name."),
    sort: z.enum(['name', 'videos', 'archived', 'random']).default('name'),
    offset: z.int().min(0).default(0).describe('Channels to pass over.'),
  }),
  pageOf(ChannelView).extend({ total: z.int() }),
);
export type ListChannels = PayloadOf<typeof ListChannels>;

export const GetChannel = call(
  'catalog',
  'channel',
  'One channel. Where the site is left out, the one with the most videos under this key.',
  Scope.extend({ site: Site.optional(), key: ChannelKey }),
  ChannelView,
);
export type GetChannel = PayloadOf<typeof GetChannel>;

export const ListTags = call(
  'catalog',
  'tags',
  "The thousand most used of the archive's own tags.",
  Scope,
  z.object({ items: z.array(z.object({ name: z.string(), videos: z.int() })) }),
);

export const ListWarnings = call(
  'catalog',
  'warnings',
  'How many videos have each warning on their newest version in any profile, the commonest first.',
  Scope,
  z.object({ items: z.array(z.object({ code: z.string(), videos: z.int() })) }),
);

export const DayFigures = z.object({
  day: z.iso.date(),
  videos: z.int().describe('First archived on this day.'),
  seconds: z.number().describe('Of those videos.'),
  bytes: z.int().describe('Of the versions stored on this day.'),
  totalVideos: z.int().describe("By the day's end."),
  totalBytes: z.int().describe("By the day's end."),
});
export type DayFigures = z.infer<typeof DayFigures>;

export const ListDays = call(
  'catalog',
  'days',
  'What was archived on each of the last days in UTC, oldest first, today included.',
  Scope.extend({ days: z.int().min(1).max(3660).default(30) }),
  z.object({ items: z.array(DayFigures) }),
);
export type ListDays = PayloadOf<typeof ListDays>;

export const MOST_VIDEOS_AT_ONCE = 100;

export const GetVideos = call(
  'catalog',
  'many-videos',
  'These videos in order, with null for each that is not visible. The reply may end early: ask again for the rest.',
  z.object({ videos: z.array(VideoSummary.pick({ site: true, id: true })).max(MOST_VIDEOS_AT_ONCE) }),
  z.array(VideoView.nullable()),
);
