import { z } from 'zod';
import { Text, Timestamp } from './text.js';
import { CorrectedSongs, VersionId, VideoMetadata } from './video.js';

export const STATE_FORMAT = 1;

/** A state is read, changed and written back, so the fields that a later release added must pass through. */
function passingOn<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.looseObject(shape);
}

/** `unknown` until the source has been asked. */
export const SourceStatus = z.enum(['unknown', 'available', 'private', 'gone']);
export type SourceStatus = z.infer<typeof SourceStatus>;

export const SourceChange = passingOn({
  at: Timestamp,
  status: SourceStatus,
  reason: Text.nullable().describe("In the site's own words."),
});
export type SourceChange = z.infer<typeof SourceChange>;

/** What the source called the video from this time on. The archived words are in the manifest. */
export const SourceEdit = passingOn({ at: Timestamp, title: Text, description: Text });
export type SourceEdit = z.infer<typeof SourceEdit>;

/** What the source said of an imported video when it first answered. It stands in for what the manifest lacks. */
export const SourceAccount = passingOn(
  VideoMetadata.pick({ title: true, description: true, channel: true, uploadDate: true }).shape,
);
export type SourceAccount = z.infer<typeof SourceAccount>;

export const Source = passingOn({
  status: SourceStatus.default('unknown'),
  checkedAt: Timestamp.nullable().default(null),
  duration: z.number().nullable().default(null).describe('Seconds, as the source last claimed.'),
  history: z.array(SourceChange).default([]).describe('Oldest first.'),
  edits: z.array(SourceEdit).default([]).describe('Oldest first.'),
  account: SourceAccount.optional(),
});
export type Source = z.infer<typeof Source>;

export const Verification = passingOn({
  at: Timestamp.describe('When every file was last hashed.'),
  damaged: z.array(z.string()).describe('The keys that were missing or wrong then.'),
  damagedInMirror: z.array(z.string()).optional().describe('The same, of the mirror.'),
});
export type Verification = z.infer<typeof Verification>;

/** A video is in the trash until `purgedAt` is set. From then on this is its tombstone. */
export const Deletion = passingOn({
  at: Timestamp,
  by: Text.nullable(),
  reason: Text,
  expired: z.boolean().default(false).describe("Whether a subscription's retention did it, not a person."),
  title: Text,
  purgeAfter: Timestamp,
  purgedAt: Timestamp.nullable(),
});
export type Deletion = z.infer<typeof Deletion>;

export const Tags = z.array(Text.trim().min(1).max(100)).max(100);

/**
 * All that can change about a video once it is archived. Storage alone writes it, and counts `revision` up.
 * A video that has no `state.json` has the defaults.
 */
export const VideoState = passingOn({
  format: z.literal(STATE_FORMAT).default(STATE_FORMAT),
  revision: z.int().min(0).default(0),
  hidden: z.boolean().default(false),
  tags: Tags.default([]),
  songs: CorrectedSongs.nullish().describe(
    "An admin's list, in place of the one that is read from the video.",
  ),
  source: Source.prefault({}),
  verification: Verification.nullable().default(null),
  refetched: z
    .array(VersionId)
    .default([])
    .describe('Damaged versions that were asked for again. Their damage counts until a later one is whole.'),
  deletion: Deletion.nullable().default(null),
  purged: z
    .array(VersionId)
    .optional()
    .describe(
      'Versions that were removed for good. No copy brings one back, even after the tombstone is lifted.',
    ),
});
export type VideoState = z.infer<typeof VideoState>;

export const INITIAL_STATE: VideoState = VideoState.parse({});
