import { z } from 'zod';
import { FailureReport } from '../failure.js';
import { call, type PayloadOf } from '../message.js';
import { ArchiveOptions } from '../request.js';
import { Rules } from '../rules.js';
import { Text, Timestamp } from '../text.js';
import { Identity, Profile, ProfileName, Site } from '../video.js';
import { LOOKUP_TIMEOUT_MS } from './listings.js';
import { Selection, SourceUrl, Tally } from './lists.js';
import { Priority } from './requests.js';

export const SubscriptionId = Text.min(1)
  .max(300)
  .describe("The site and the source's id, as `youtube:UC…`.");
export const SubscriptionRef = z.object({ id: SubscriptionId });
export type SubscriptionRef = z.infer<typeof SubscriptionRef>;

export const SourceKind = z.enum(['channel', 'playlist', 'topics']);
export type SourceKind = z.infer<typeof SourceKind>;

const Title = Text.trim().min(1).max(1_000);
const RetentionDays = z
  .int()
  .min(1)
  .max(36_500)
  .nullable()
  .describe('Delete its videos this long after they were archived.');

export const SubscriptionView = Selection.extend({
  id: SubscriptionId,
  profile: ProfileName,
  site: Site,
  kind: SourceKind,
  sourceId: z.string(),
  url: z.string(),
  title: z.string(),
  retentionDays: RetentionDays,
  paused: z.boolean(),
  listing: z.boolean().describe('Whether a listing is under way.'),
  pushed: z.boolean().describe('Whether YouTube announces new videos by WebSub.'),
  checkedAt: Timestamp.nullable(),
  nextCheckAt: Timestamp.nullable(),
  lastListing: z.object({ at: Timestamp, tally: Tally }).nullable(),
  error: FailureReport.pick({ code: true, message: true }).nullable().describe('Of the latest check.'),
  videos: z.object({ archived: z.int(), pending: z.int(), failed: z.int() }),
  createdAt: Timestamp,
});
export type SubscriptionView = z.infer<typeof SubscriptionView>;

export const Subscribe = {
  ...call(
    'intake',
    'subscribe',
    'Follow a source. One that is followed already is left as it is.',
    Selection.extend({
      url: SourceUrl,
      title: Title.optional().describe(
        'With a title and an address that holds the id, the site is not asked.',
      ),
      retentionDays: RetentionDays.default(null),
      paused: z.boolean().default(false),
    }),
    SubscriptionView.extend({ outcome: z.enum(['subscribed', 'already_subscribed']) }),
  ),
  timeoutMs: LOOKUP_TIMEOUT_MS + 10_000,
};
export type Subscribe = PayloadOf<typeof Subscribe>;

export const ListSubscriptions = call(
  'intake',
  'subscriptions',
  'Subscriptions, by title.',
  z.object({
    limit: z.coerce.number().int().min(1).max(200).default(200),
    cursor: z.string().max(8_000).optional(),
  }),
  z.object({ items: z.array(SubscriptionView), next: z.string().nullable() }),
);
export type ListSubscriptions = PayloadOf<typeof ListSubscriptions>;

export const GetSubscription = call(
  'intake',
  'subscription',
  'One subscription.',
  SubscriptionRef,
  SubscriptionView,
);

export const EditSubscription = call(
  'intake',
  'edit-subscription',
  'Change, pause or resume a subscription. `rules` and `options` are each replaced whole.',
  SubscriptionRef.extend({
    title: Title.optional(),
    rules: Rules.optional(),
    profile: Profile.optional(),
    options: ArchiveOptions.optional(),
    priority: Priority.optional(),
    retentionDays: RetentionDays.optional(),
    paused: z.boolean().optional(),
  }),
  SubscriptionView,
);
export type EditSubscription = PayloadOf<typeof EditSubscription>;

export const RefreshSubscription = call(
  'intake',
  'refresh-subscription',
  'List the source in full now.',
  SubscriptionRef,
  SubscriptionView,
);

export const ResetSubscription = call(
  'intake',
  'reset-subscription',
  'Forget which of its videos failed or were cancelled, and list the source anew. Deleted videos stay deleted.',
  SubscriptionRef,
  SubscriptionView,
);

export const Unsubscribe = {
  ...call(
    'intake',
    'unsubscribe',
    'Stop following a source. Its videos stay, unless `deleteVideos` is set.',
    SubscriptionRef.extend({
      deleteVideos: z
        .boolean()
        .default(false)
        .describe('Move the videos that nothing else asked for to the trash.'),
      requestedBy: Text.max(200).optional(),
    }),
    z.object({ deleted: z.int() }),
  ),
  timeoutMs: 3_600_000,
};
export type Unsubscribe = PayloadOf<typeof Unsubscribe>;

export const FindUnsubscribed = call(
  'intake',
  'unsubscribed',
  'Those of these videos that no subscription has listed, and whose channel none follows.',
  z.object({ videos: z.array(Identity.extend({ channelId: Text.nullable() })).max(200) }),
  z.object({ videos: z.array(Identity) }),
);
export type FindUnsubscribed = PayloadOf<typeof FindUnsubscribed>;

export const ConfirmPush = call(
  'intake',
  'confirm-push',
  "Answer a WebSub hub's question whether this archive asked for a topic.",
  SubscriptionRef.extend({
    token: z.string().max(100),
    mode: z.enum(['subscribe', 'unsubscribe', 'denied']),
    topic: z.string().max(2_000),
    leaseSeconds: z.number().min(0).optional(),
  }),
  z.null(),
);
export type ConfirmPush = PayloadOf<typeof ConfirmPush>;

export const ReceivePush = call(
  'intake',
  'receive-push',
  'Take a WebSub delivery, if its signature holds.',
  SubscriptionRef.extend({ signature: z.string().max(200), body: z.base64() }),
  z.null(),
);
export type ReceivePush = PayloadOf<typeof ReceivePush>;
