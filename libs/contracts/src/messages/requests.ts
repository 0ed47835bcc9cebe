import { z } from 'zod';
import { FailureReport } from '../failure.js';
import { call, event, type Job, job, type PayloadOf } from '../message.js';
import { Lane, Receipt, RequestId, RequestState, RequestView, Submission, Wishes } from '../request.js';
import { StagedVideo, StagingKey } from '../staging.js';
import { pageOf, PageQuery, Text, Timestamp } from '../text.js';
import { Identity, Profile, Site, VideoId } from '../video.js';

export const SubmitRequest = {
  ...call('intake', 'submit', 'Ask for a video to be archived.', Submission, Receipt),
  subject: 'reprise.intake.submit',
};

export const PublishRequest: Job<typeof Submission> = {
  ...job('intake', 'request', 'Ask for a video to be archived, whether or not intake is up.', Submission),
  subject: 'reprise.intake.request',
  unparsed: true,
};

export const SubmitUpload = call(
  'intake',
  'submit-upload',
  'Ask for files that are already in staging to be archived.',
  Wishes.extend({
    url: Text.describe("The video's address if it has one, or else the file's name."),
    lane: Lane.default('urgent'),
    folder: StagingKey.describe('Holds the files, and is removed when they are no longer needed.'),
    video: StagedVideo,
  }),
  Receipt,
);
export type SubmitUpload = PayloadOf<typeof SubmitUpload>;

export const RequestRef = z.object({ id: RequestId });
export type RequestRef = z.infer<typeof RequestRef>;

export const GetRequest = call('intake', 'request', 'One request.', RequestRef, RequestView);

export const FindExistingRequest = call(
  'intake',
  'standing',
  "The request that makes it needless to send a video's files, if there is one.",
  Identity.extend({ profile: Profile.default('webm') }),
  z.object({ request: Receipt.pick({ id: true, outcome: true }).nullable() }),
);
export type FindExistingRequest = PayloadOf<typeof FindExistingRequest>;

export const RetryRequest = call(
  'intake',
  'retry',
  'Queue a waiting, parked, failed or cancelled request again.',
  RequestRef,
  RequestView,
);

export const CancelRequest = call('intake', 'cancel', 'Stop work on a request.', RequestRef, RequestView);

export const StopRecording = call(
  'intake',
  'stop-recording',
  'End a recording, and archive what it has.',
  RequestRef,
  RequestView,
);

export const Priority = z.int().min(-100).max(100).describe('Within a lane, the higher goes first.');

export const MOST_CHANGES = 1_000;

export const ChangeRequests = call(
  'intake',
  'change-requests',
  'Retry, cancel or reprioritise many requests: those named, or else all in one state.',
  z.object({
    action: z.enum(['retry', 'cancel', 'prioritise']),
    ids: z.array(RequestId).max(MOST_CHANGES).optional(),
    state: RequestState.optional(),
    lane: Lane.optional().describe('For `prioritise`. The urgent lane passes the backlog and the drip.'),
    priority: Priority.optional(),
  }),
  z.object({
    changed: z.int(),
    refused: z.array(z.object({ id: RequestId, message: z.string() })),
    more: z.boolean().describe('Whether more are in that state than one call changes. If so, call again.'),
  }),
);
export type ChangeRequests = PayloadOf<typeof ChangeRequests>;

export const ListRequests = call(
  'intake',
  'requests',
  'Requests, by default newest first, with how many there are in each state.',
  PageQuery.extend({
    state: RequestState.optional(),
    order: z
      .enum(['newest', 'turn'])
      .default('newest')
      .describe('`turn` is the order in which queued requests will run, as far as their sites allow.'),
  }),
  pageOf(RequestView).extend({ counts: z.partialRecord(RequestState, z.int()) }),
);
export type ListRequests = PayloadOf<typeof ListRequests>;

export const RequestFailed = event(
  'request.failed',
  'A request failed, and will not be tried again unless someone asks.',
  z.object({
    requestId: RequestId.nullable().describe('Null if it was refused before it became a request.'),
    url: Text.nullable(),
    site: Site.nullable(),
    videoId: VideoId.nullable(),
    requestedBy: Text.nullable(),
    error: FailureReport.pick({ code: true, message: true }),
    at: Timestamp,
  }),
);
export type RequestFailed = PayloadOf<typeof RequestFailed>;
