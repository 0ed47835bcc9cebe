import { z } from 'zod';
import { FailureReport } from '../failure.js';
import { call, job, type PayloadOf } from '../message.js';
import { Attempt } from '../request.js';
import { Text } from '../text.js';
import { Channel, Identity, Site, VideoId, VideoMetadata } from '../video.js';

/** How long to wait for a call that runs yt-dlp. It gives up sooner by itself. */
export const LOOKUP_TIMEOUT_MS = 100_000;
export const LISTING_BATCH_SIZE = 100;

const WebAddress = z.url({ protocol: /^https?$/ });
/** Short enough that a batch of entries always fits one message. */
const Line = Text.max(1_000);

export const ResolvedSource = z.object({
  site: Site,
  kind: z.enum(['channel', 'playlist']),
  sourceId: Text.min(1).max(200),
  url: WebAddress.describe('Rebuilt from the id, so that it outlives a change of handle.'),
  title: Line,
  channel: Channel.nullable().describe("The channel itself, or a playlist's owner."),
});
export type ResolvedSource = z.infer<typeof ResolvedSource>;

export const ResolveSource = call(
  'download',
  'resolve-source',
  'Ask the site which channel or playlist an address or a handle names.',
  z.object({ url: Text.max(2_000) }),
  ResolvedSource,
);
export type ResolveSource = PayloadOf<typeof ResolveSource>;

const ListingId = z.string().min(1).max(200).describe("The asker's own. It comes back in every batch.");

export const ListSource = job(
  'listing',
  'source',
  'List the videos of a channel or a playlist, and report them in batches as they come.',
  z.object({
    listingId: ListingId,
    url: WebAddress,
    limit: z.int().min(1).optional().describe('Only the first so many, which in a channel are the newest.'),
    hurry: z
      .boolean()
      .default(false)
      .describe('A person is waiting, so it skips the pause between look-ups.'),
    ownTitles: z
      .boolean()
      .default(false)
      .describe(
        "Rules will judge the titles, so they must not be the site's translations. That takes a second pass.",
      ),
  }),
);
export type ListSource = PayloadOf<typeof ListSource>;

export const LiveStatus = z.enum(['not_live', 'is_upcoming', 'is_live', 'post_live', 'was_live']);

/** A video as a listing shows it. Null is what the listing did not tell. */
export const ListedVideo = Identity.extend({
  position: z
    .int()
    .min(1)
    .describe('From 1. A whole YouTube channel is listed tab by tab, each newest first.'),
  url: WebAddress,
  title: Line.nullable(),
  duration: z.number().nullable(),
  uploadDate: z.iso.date().nullable().describe('From words such as "2 years ago", so it may be too late.'),
  liveStatus: LiveStatus.nullable(),
  availability: z.enum(['public', 'unlisted', 'restricted', 'private', 'gone']).nullable(),
  channel: Channel.nullable(),
  isShort: z.boolean().nullable(),
});
export type ListedVideo = z.infer<typeof ListedVideo>;

export const RecordListing = job(
  'intake',
  'listing',
  'A batch of a listing. Batches may come twice and out of order, and a listing may start over.',
  z.object({
    listingId: ListingId,
    entries: z.array(ListedVideo).max(LISTING_BATCH_SIZE),
    end: z
      .object({
        total: z.int().min(0).describe('The entries of all batches. Their positions run from 1 to this.'),
        unreadable: z.int().min(0).describe('Further entries that were not videos, such as tabs and nulls.'),
        failure: FailureReport.nullable().describe(
          'Why the listing is not whole. What was sent still holds.',
        ),
      })
      .optional()
      .describe('On the last batch alone.'),
  }),
);
export type RecordListing = PayloadOf<typeof RecordListing>;

export const RecordParts = job(
  'intake',
  'parts',
  'A video has several parts. If this request is for the first, the others are asked for on its terms.',
  Attempt.extend({ parts: z.int().min(2).max(9_999) }),
);
export type RecordParts = PayloadOf<typeof RecordParts>;

export const Availability = z.discriminatedUnion('status', [
  z.object({
    status: z.literal('available'),
    title: Text,
    description: Text,
    duration: z.number().nullable(),
    ...VideoMetadata.pick({ channel: true, uploadDate: true }).shape,
  }),
  z.object({
    status: z.enum(['gone', 'private']).describe('`private` covers members-only too.'),
    reason: Text.describe("In the site's own words."),
  }),
  z.object({
    status: z.enum(['rate_limited', 'unknown']).describe('Neither says anything about the video.'),
    reason: Text,
    retryAt: FailureReport.shape.retryAt,
  }),
]);
export type Availability = z.infer<typeof Availability>;

export const CheckAvailability = call(
  'download',
  'check-availability',
  "Ask a video's site whether it still has it. The answer waits for the site's turn.",
  z.object({ site: Site, videoId: VideoId, url: WebAddress }),
  Availability,
);
export type CheckAvailability = PayloadOf<typeof CheckAvailability>;
