// Many videos at once: a list that a person brings, or one look through a channel or a playlist.
import { z } from 'zod';
import { FailureReport } from '../failure.js';
import { call, type PayloadOf } from '../message.js';
import { RequestId, Wishes } from '../request.js';
import { Rules } from '../rules.js';
import { pageOf, PageQuery, Text, Timestamp } from '../text.js';
import { Identity, Site } from '../video.js';
import { Priority } from './requests.js';

export const LIST_BATCH_SIZE = 1_000;

/** Which of many videos to take, and how to keep them. */
export const Selection = Wishes.pick({ profile: true, options: true }).extend({
  rules: Rules.prefault({}),
  priority: Priority.default(0),
});
export type Selection = z.infer<typeof Selection>;

export const Outcome = z
  .enum(['queued', 'known', 'skipped', 'unavailable', 'bad'])
  .describe('`known` is archived or asked for already. In a dry run, `queued` is what would be.');
export type Outcome = z.infer<typeof Outcome>;

export const Verdict = z.object({ outcome: Outcome, reason: z.string().nullable() });
export type Verdict = z.infer<typeof Verdict>;

export const Tally = z.partialRecord(Outcome, z.int());
export type Tally = z.infer<typeof Tally>;

const Order = Selection.extend({
  dryRun: z.boolean().default(false).describe('Say what would be taken, and take nothing.'),
  requestedBy: Wishes.shape.requestedBy,
});

export const ListItem = z.object({
  url: z.string(),
  title: Text.max(1_000).nullish(),
  duration: z.number().nullish(),
  uploadDate: z.iso.date().nullish(),
  liveStatus: z.string().max(20).nullish(),
});
export type ListItem = z.infer<typeof ListItem>;

export const SubmitList = call(
  'intake',
  'submit-list',
  'Add many videos to the backlog. The verdicts are in the order of the videos.',
  Order.extend({ videos: z.array(ListItem).max(LIST_BATCH_SIZE) }),
  z.object({ verdicts: z.array(Verdict) }),
);
export type SubmitList = PayloadOf<typeof SubmitList>;

export const ExcludeVideos = call(
  'intake',
  'exclude',
  'Name videos that are kept elsewhere, so that subscriptions and lists pass them over.',
  z.object({ videos: z.array(Identity).max(LIST_BATCH_SIZE) }),
  z.object({ added: z.int() }),
);
export type ExcludeVideos = PayloadOf<typeof ExcludeVideos>;

export const SourceUrl = Text.trim()
  .max(2_000)
  .describe('A channel or a playlist, by address, id or @handle; or `holodex`, or `holodex:TOPIC,TOPIC`.');

export const ListingView = z.object({
  id: z.uuid(),
  site: Site,
  url: z.string(),
  dryRun: z.boolean(),
  state: z.enum(['waiting', 'running', 'done', 'failed']),
  tally: Tally,
  error: FailureReport.pick({ code: true, message: true }).nullable(),
  nextTryAt: Timestamp.nullable().describe('While it is waiting after a failure.'),
});
export type ListingView = z.infer<typeof ListingView>;

export const StartListing = call(
  'intake',
  'start-listing',
  "Take a source's videos once, without subscribing. As a dry run, it previews a subscription.",
  Order.extend({ url: SourceUrl }),
  ListingView,
);
export type StartListing = PayloadOf<typeof StartListing>;

export const ListingRef = z.object({ id: z.uuid() });
export type ListingRef = z.infer<typeof ListingRef>;

export const GetListing = call('intake', 'listing', 'How far a listing is.', ListingRef, ListingView);

export const ListingEntry = Identity.extend({
  ...Verdict.shape,
  position: z.int(),
  title: z.string().nullable(),
  duration: z.number().nullable(),
  requestId: RequestId.nullable(),
});
export type ListingEntry = z.infer<typeof ListingEntry>;

export const ListListingEntries = call(
  'intake',
  'listing-entries',
  "A listing's videos so far, each with its verdict. They are kept for a day.",
  ListingRef.extend({ ...PageQuery.shape, outcome: Outcome.optional() }),
  pageOf(ListingEntry),
);
export type ListListingEntries = PayloadOf<typeof ListListingEntries>;
