// Wanted lists: which songs to fetch, and from where.
import { z } from 'zod';
import { call, type PayloadOf } from '../message.js';
import { ArchiveOptions, RequestId, Wishes } from '../request.js';
import { pageOf, PageQuery, Text, Timestamp } from '../text.js';
import { Site, VideoId } from '../video.js';

export const SONG_PLAN_BATCH_SIZE = 300;
const MOST_SONGS = 200_000;

const Name = Text.trim().max(500);
const Song = z.object({ artist: Name.min(1), title: Name.min(1) });
const Address = Text.trim().min(1).max(2_000);

export const OwnedSong = Song.extend({
  audioOnly: z.boolean().default(false).describe('It is fetched as video.'),
});
export type OwnedSong = z.infer<typeof OwnedSong>;

export const SongSource = z.object({
  url: Address,
  name: Name.optional().describe("Of a single video, its title. Left out, the video's site is asked."),
  templates: z
    .array(Name)
    .max(20)
    .default([])
    .describe('The forms of its titles, such as `{title} - {artist}`.'),
});
export type SongSource = z.infer<typeof SongSource>;

export const SongPlanOptions = z.object({
  threshold: z.int().min(0).max(100).default(85).describe('How alike two names must be.'),
  scope: z
    .enum(['wanted', 'wanted_first', 'all'])
    .default('wanted')
    .describe('`all` takes the videos as they are listed.'),
  latest: z.int32().min(1).nullable().default(null).describe('Look at only so many videos of each channel.'),
  limit: z
    .int32()
    .min(1)
    .nullable()
    .default(null)
    .describe('Stop after so many songs. Failures do not count.'),
  maxHeight: ArchiveOptions.shape.maxHeight,
  force: z.boolean().default(false).describe('Fetch also what is owned, was fetched or has failed.'),
  dryRun: z.boolean().default(false),
});
export type SongPlanOptions = z.infer<typeof SongPlanOptions>;

const Order = z.object({
  channels: z.array(SongSource).max(100).default([]).describe('The best first.'),
  videos: z
    .array(SongSource)
    .max(2_000)
    .default([])
    .describe('Single videos, which rank after the channels.'),
  options: SongPlanOptions.prefault({}),
  refresh: z.boolean().default(false).describe('List the channels again, however fresh their listings are.'),
  reset: z
    .array(Address)
    .max(100)
    .default([])
    .describe('Channels whose listings and attempts are forgotten.'),
});

export const NewSongPlan = Order.extend({
  lists: z
    .array(z.object({ title: Name.min(1), songs: z.array(Song) }))
    .max(1_000)
    .refine(
      (lists) => lists.flatMap(({ songs }) => songs).length <= MOST_SONGS,
      `may hold ${MOST_SONGS} songs in all`,
    )
    .default([]),
  owned: z.array(OwnedSong).max(MOST_SONGS).default([]),
});
export type NewSongPlan = z.infer<typeof NewSongPlan>;

export const SongFileKind = z.enum(['lists', 'channels', 'videos', 'owned']);
export type SongFileKind = z.infer<typeof SongFileKind>;

const Named = z.object({ artist: z.string(), title: z.string() });
const Sources = z.array(
  z.object({ url: z.string(), name: z.string(), templates: z.array(z.string()).readonly() }),
);

/** What one file gives to a `NewSongPlan`. */
export const SongFileContent = z.object({
  lists: z.array(z.object({ title: z.string(), songs: z.array(Named) })).optional(),
  channels: Sources.optional(),
  videos: Sources.optional(),
  owned: z.array(Named.extend({ audioOnly: z.boolean() })).optional(),
  remarks: z.array(z.string()).describe('The first few: a guessed encoding, and entries passed over.'),
  remarkCount: z.int(),
});
export type SongFileContent = z.infer<typeof SongFileContent>;

export const SongState = z
  .enum(['fetched', 'owned', 'fetching', 'planned', 'failed', 'cancelled', 'missing'])
  .describe('`missing` is in no channel yet, and `failed` has failed in each that has it.');
export type SongState = z.infer<typeof SongState>;

export const SongTally = z.partialRecord(SongState, z.int());
export type SongTally = z.infer<typeof SongTally>;

export const SongPlanRef = z.object({ id: z.uuid() });
export type SongPlanRef = z.infer<typeof SongPlanRef>;

export const SongPlanView = SongPlanRef.extend({
  state: z.enum(['listing', 'fetching', 'idle']).describe('An idle plan still takes new uploads.'),
  createdAt: Timestamp,
  options: SongPlanOptions,
  tally: SongTally.describe('Each song once.'),
  lists: z.array(z.object({ title: z.string(), tally: SongTally })),
  sources: z.array(
    z.object({
      url: z.string(),
      name: z.string(),
      videos: z.int(),
      listedAt: Timestamp.nullable(),
      error: z.string().nullable(),
    }),
  ),
});
export type SongPlanView = z.infer<typeof SongPlanView>;

export const SongPlanEntry = z.object({
  artist: z.string(),
  title: z.string(),
  state: SongState,
  wanted: z.boolean(),
  upgrade: z.boolean().describe('It is owned as audio alone.'),
  channel: z.string().nullable().describe('Of the video that was tried last, or else of the one to try.'),
  url: z.string().nullable(),
  doubt: z.string().nullable().default(null).describe('The title of that video, if it may be another song.'),
  requestId: RequestId.nullable(),
  video: z
    .object({ site: Site, id: VideoId })
    .nullable()
    .default(null)
    .describe('Of a song that is fetched.'),
  error: z.string().nullable(),
});
export type SongPlanEntry = z.infer<typeof SongPlanEntry>;

export const SongPlanInput = OwnedSong.extend({
  list: z.int().optional().describe("Its list's place among the plan's. An owned song has none."),
});
export type SongPlanInput = z.infer<typeof SongPlanInput>;

export const AddSongPlanInput = call(
  'intake',
  'add-plan-songs',
  'Hand over a batch of wanted and owned songs, ahead of their plan.',
  SongPlanRef.extend({ from: z.int32(), songs: z.array(SongPlanInput).max(SONG_PLAN_BATCH_SIZE) }),
  SongPlanRef,
);
export type AddSongPlanInput = PayloadOf<typeof AddSongPlanInput>;

export const StartSongPlan = call(
  'intake',
  'start-song-plan',
  'List the channels, match the songs that were handed over, and fetch them.',
  Order.extend({ ...SongPlanRef.shape, lists: z.array(Name), requestedBy: Wishes.shape.requestedBy }),
  SongPlanView,
);
export type StartSongPlan = PayloadOf<typeof StartSongPlan>;

export const ListSongPlans = call(
  'intake',
  'song-plans',
  'The active plans, with the progress of each wanted list.',
  z.object({}),
  z.object({ items: z.array(SongPlanView) }),
);

export const GetSongPlan = call('intake', 'song-plan', 'How far a plan is.', SongPlanRef, SongPlanView);

export const ListSongPlanEntries = call(
  'intake',
  'plan-songs',
  "A plan's songs, in the order in which they are fetched.",
  SongPlanRef.extend({ ...PageQuery.shape, list: Name.optional(), state: SongState.optional() }),
  pageOf(SongPlanEntry),
);
export type ListSongPlanEntries = PayloadOf<typeof ListSongPlanEntries>;

export const StopSongPlan = call(
  'intake',
  'stop-song-plan',
  'End a plan, and cancel its requests that have not begun. What was fetched stays.',
  SongPlanRef,
  z.object({ cancelled: z.int() }),
);
