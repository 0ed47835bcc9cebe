import { z } from 'zod';
import { FailureReport } from '../failure.js';
import { Processing, VersionRef } from '../manifest.js';
import { call, job, type PayloadOf, signal } from '../message.js';
import { Attempt, ChunkCount, Ticket, WorkingState } from '../request.js';
import { Rules } from '../rules.js';
import { StagedVideo, StagingKey } from '../staging.js';
import { Text } from '../text.js';
import { Identity, MediaFacts, Site, VideoId } from '../video.js';

export const DownloadVideo = job(
  'download',
  'video',
  'Fetch a video and its side files into staging.',
  z.object({
    ticket: Ticket,
    url: z.url({ protocol: /^https?$/ }),
    site: Site,
    videoId: VideoId.nullable().describe('Null while only yt-dlp can tell it.'),
    allowGeneric: z
      .boolean()
      .describe("Whether the operator allowed this host, and so yt-dlp's generic extractor."),
    rules: z
      .array(Rules)
      .nullable()
      .default(null)
      .describe('Of each who asked for it. A video that none takes ends as `filtered`.'),
    failures: z.int().min(0).default(0).describe('The passing faults that earlier attempts met.'),
    isLastTry: z.boolean().default(false).describe('Whether one more passing fault would fail the request.'),
    doubtedUpTo: z
      .int()
      .default(0)
      .describe('What attempts up to this one staged is used only if the site gives nothing better.'),
    betterThan: z
      .int()
      .optional()
      .describe('The height that is held. If the site gives no more, the job ends as `nothing_better`.'),
    longerThan: z
      .number()
      .optional()
      .describe('The seconds that were recorded. If the site gives no more, likewise.'),
    signedIn: z.boolean().default(false).describe('Whether intake holds cookies for the site.'),
    bytesPerSecond: z.int().min(1).optional().describe("This download's share of the drip's bandwidth."),
  }),
);
export type DownloadVideo = PayloadOf<typeof DownloadVideo>;

export const RecordStream = job(
  'record',
  'stream',
  'Record a live stream into staging, from wherever the last recorder left off. Any other video ends as `not_live`.',
  DownloadVideo.schema.extend({
    isStopped: z.boolean().default(false).describe('Record no more, and archive what there is.'),
  }),
);
export type RecordStream = PayloadOf<typeof RecordStream>;

export const IdentifyRequest = call(
  'intake',
  'identify',
  'Say which video an address turned out to be. `proceed` is false if another request already has it.',
  Identity.extend({ ticket: Attempt }),
  z.object({ proceed: z.boolean() }),
);
export type IdentifyRequest = PayloadOf<typeof IdentifyRequest>;

export const TranscodeVideo = job(
  'transcode',
  'video',
  "Turn a staged video into its profile's format, and check the result.",
  z.object({
    ticket: Ticket,
    video: StagedVideo,
    isFinal: z
      .boolean()
      .default(false)
      .describe('No other copy will be fetched, so one that is cut short is archived as it is.'),
  }),
);
export type TranscodeVideo = PayloadOf<typeof TranscodeVideo>;

export const StoreVersion = {
  ...job(
    'storage',
    'version',
    'Move checked files into the archive, and write their manifest.',
    z.object({ ticket: Ticket, video: StagedVideo, media: MediaFacts, processing: Processing }),
  ),
  tidiesUp: true as const,
};
export type StoreVersion = PayloadOf<typeof StoreVersion>;

export const RecordStoring = job(
  'intake',
  'storing',
  'Storage has begun to move a video into the archive.',
  Attempt,
);

export const IndexVersion = job(
  'catalog',
  'version',
  'Add a stored version to the catalog.',
  VersionRef.extend({ ticket: Ticket }),
);
export type IndexVersion = PayloadOf<typeof IndexVersion>;

export const ClearStaging = job(
  'storage',
  'clear',
  'Remove folders of the staging bucket that no request needs any more.',
  z.object({ folders: z.array(StagingKey.regex(/^[^/]+\/.+\/$/)) }),
);
export type ClearStaging = PayloadOf<typeof ClearStaging>;

export const RecordFailure = job(
  'intake',
  'failure',
  'A stage gave up on this attempt. Intake decides whether there is another.',
  z.object({ ticket: Ticket, failure: FailureReport }),
);
export type RecordFailure = PayloadOf<typeof RecordFailure>;

export const Progress = signal(
  'progress',
  'How far a worker is with a request.',
  Attempt.extend({
    state: WorkingState,
    fraction: z.number().min(0).max(1),
    secondsLeft: z.number().min(0).optional(),
    chunks: ChunkCount.optional(),
    recordedSeconds: z.number().min(0).optional().describe('Of a live stream.'),
    title: Text.optional().describe("The video's title, once a stage knows it."),
    worker: Text,
  }),
);
export type Progress = PayloadOf<typeof Progress>;
