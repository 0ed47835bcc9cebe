import { z } from 'zod';
import { FailureReport } from './failure.js';
import { Warning } from './staging.js';
import { Text, Timestamp } from './text.js';
import { Profile, ProfileName, Site, SongCredit, VersionId, VideoId } from './video.js';

export const RequestId = z.uuid();

/** In the order in which workers look at them. */
export const Lane = z.enum(['urgent', 'backlog']);
export type Lane = z.infer<typeof Lane>;

/** The states of a request that is in the pipeline, in the order that it passes them. */
export const WorkingState = z.enum(['downloading', 'transcoding', 'storing']);
export type WorkingState = z.infer<typeof WorkingState>;

export const RequestState = z.enum([
  'queued',
  ...WorkingState.options,
  'archived',
  'waiting',
  'parked',
  'failed',
  'cancelled',
]);
export type RequestState = z.infer<typeof RequestState>;

/** How a video is to be kept, beyond its profile. */
export const ArchiveOptions = z.object({
  maxHeight: z.int().min(16).max(4320).default(1080).describe('A cap on the shorter side of the picture.'),
  subtitleLanguages: z
    .array(z.string().regex(/^\w[\w-]{0,31}$/))
    .max(50)
    .optional()
    .describe('Left out, every subtitle that the uploader provided is kept.'),
  autoSubtitles: z.boolean().default(false).describe('Also keep subtitles made by speech recognition.'),
  embedSubtitles: z.boolean().default(false),
  keepOriginal: z.boolean().default(false),
  chat: z.boolean().default(false).describe("Also keep YouTube's live chat, or Bilibili's danmaku."),
  comments: z.boolean().default(false).describe('Also keep the top comments.'),
  live: z.boolean().default(false).describe('Record a stream as it airs, rather than wait for its end.'),
  song: SongCredit.optional().describe(
    "Artist and title tags, in place of the channel and the video's title.",
  ),
});
export type ArchiveOptions = z.infer<typeof ArchiveOptions>;

/** What every job of a request carries. A new attempt makes the jobs of earlier ones stale. */
export const Ticket = z.object({
  requestId: RequestId,
  attempt: z.int().min(1),
  lane: Lane,
  version: VersionId,
  profile: ProfileName,
  options: ArchiveOptions,
});
export type Ticket = z.infer<typeof Ticket>;

export const Attempt = Ticket.pick({ requestId: true, attempt: true });
export type Attempt = z.infer<typeof Attempt>;

/** What can be asked for, however the video arrives. */
export const Wishes = z.object({
  profile: Profile.default('webm'),
  force: z.boolean().default(false).describe('Archive a new version even if one is held.'),
  options: ArchiveOptions.prefault({}),
  requestedBy: Text.max(200).optional(),
});
export type Wishes = z.infer<typeof Wishes>;

export const Submission = Wishes.extend({ url: z.string() });
export type Submission = z.infer<typeof Submission>;

export const Receipt = z.object({
  id: RequestId,
  outcome: z.enum(['queued', 'already_queued', 'already_archived']),
  site: Site,
  videoId: VideoId.nullable(),
});
export type Receipt = z.infer<typeof Receipt>;

/** The chunks of a video that is being encoded. Those that are neither done nor running wait for a slot. */
export const ChunkCount = z.object({ done: z.int(), running: z.int(), total: z.int() });
export type ChunkCount = z.infer<typeof ChunkCount>;

export const RequestView = z.object({
  id: RequestId,
  url: z.string(),
  state: RequestState,
  site: Site,
  videoId: VideoId.nullable(),
  title: z.string().nullable(),
  profile: ProfileName,
  lane: Lane,
  priority: z.int().default(0),
  progress: z.number().describe('Percent done of the current state.'),
  secondsLeft: z.number().nullable(),
  chunks: ChunkCount.nullable().default(null),
  recordedSeconds: z
    .number()
    .nullable()
    .default(null)
    .describe('Of a live stream, while more may be recorded.'),
  error: FailureReport.pick({ code: true, message: true }).nullable(),
  warnings: z.array(Warning).default([]).describe('What its version lacks, once it is archived.'),
  nextTryAt: Timestamp.nullable(),
  requestedBy: z.string().nullable(),
  subscription: z
    .string()
    .nullable()
    .default(null)
    .describe('The title of the subscription that `requestedBy` names.'),
  createdAt: Timestamp,
  updatedAt: Timestamp,
});
export type RequestView = z.infer<typeof RequestView>;
