// The review of a host's own library of karaoke files.
import { z } from 'zod';
import { Text, Timestamp } from '../text.js';

export const MOST_REVIEWED_FILES = 100_000;

const Path = Text.min(1).max(2_000);

/** What a person chose among the copies of one song. */
export const SongDecision = z.object({
  keep: z.array(Path).min(1).describe('The best first.'),
  skip: z.array(Path).default([]),
});
export type SongDecision = z.infer<typeof SongDecision>;

export const LibraryRules = z.object({
  threshold: z.int().min(0).max(100).default(85).describe('At 100 no misspelling is forgiven.'),
  keep: z.int().min(1).max(100).default(1).describe('How many copies of a song to keep.'),
  channels: z
    .array(Text.trim().min(1).max(200))
    .max(200)
    .default([])
    .describe('Channel folders, the best first.'),
});
export type LibraryRules = z.infer<typeof LibraryRules>;

export const LibraryView = z.object({
  name: z.string(),
  loadedAt: Timestamp,
  rules: LibraryRules,
  remarks: z
    .array(z.string())
    .describe('The first few on the file: a guessed encoding, and entries passed over.'),
  counts: z.object({
    files: z.int(),
    remarks: z.int(),
    groups: z.int().describe('Songs with more than one copy.'),
    toReview: z.int(),
    decided: z.int(),
    skippedFiles: z.int(),
    remaining: z.int(),
    mp3Only: z.int(),
  }),
  types: z.array(z.string()),
  channels: z.array(z.string()).describe('The folders of its MP4s, in the suggested order.'),
  lastStep: z.object({ id: z.int(), summary: z.string() }).nullable().describe('What an undo would undo.'),
});
export type LibraryView = z.infer<typeof LibraryView>;

export const CopyView = z.object({
  path: z.string(),
  paths: z.array(z.string()).describe('Both files of a CDG+MP3 pair.'),
  artist: z.string(),
  title: z.string(),
  type: z.string(),
  channel: z.string(),
  fate: z.enum(['keep', 'skip', 'review']),
  reason: z.string().optional(),
  preview: z.enum(['video', 'audio']).nullable().describe('Null outside the configured folders.'),
});
export type CopyView = z.infer<typeof CopyView>;

export const GroupStatus = z.enum(['review', 'automatic', 'decided']);
export type GroupStatus = z.infer<typeof GroupStatus>;

export const GroupView = z.object({ id: z.string(), status: GroupStatus, copies: z.array(CopyView) });
export type GroupView = z.infer<typeof GroupView>;

export const GroupFilter = z.object({
  q: Text.max(200).optional().describe('Words of an artist, a title or a path.'),
  status: GroupStatus.optional(),
  type: z.string().max(20).optional(),
  channel: Text.max(500).optional(),
});
export type GroupFilter = z.infer<typeof GroupFilter>;

/** One page of a list that is read by position. */
const sliceOf = <Item extends z.ZodType>(item: Item) => z.object({ items: z.array(item), total: z.int() });

export const SliceQuery = z.object({
  offset: z.int().min(0).default(0),
  limit: z.int().min(1).max(200).default(25),
});

export const BulkAction = z.enum(['keep_best', 'keep_all', 'forget']);
export type BulkAction = z.infer<typeof BulkAction>;

export const GroupSlice = sliceOf(GroupView).extend({
  reach: z
    .record(BulkAction, z.int())
    .describe('How many groups each action would change under this filter.'),
});
export type GroupSlice = z.infer<typeof GroupSlice>;

export const CopySlice = sliceOf(CopyView);
export type CopySlice = z.infer<typeof CopySlice>;

export const BulkDecision = z.object({
  action: BulkAction,
  groups: z
    .union([z.array(z.string().max(64)).min(1).max(1_000), GroupFilter.strict()])
    .describe('By id, or all that pass a filter.'),
  drafts: z
    .record(z.string().max(64), SongDecision)
    .default({})
    .describe("By a group's id, an order that is not saved. It stands in for the order of the rules."),
});
export type BulkDecision = z.infer<typeof BulkDecision>;

export const ReviewStep = z.object({
  id: z.int(),
  at: Timestamp,
  by: z.string(),
  summary: z.string(),
  undone: z.boolean(),
});
export type ReviewStep = z.infer<typeof ReviewStep>;

export const ReviewHistory = sliceOf(ReviewStep);
export type ReviewHistory = z.infer<typeof ReviewHistory>;

export const ReviewDownload = z.enum(['skipSongs.json', 'decisions.json', 'remaining.csv', 'mp3-only.csv']);
export type ReviewDownload = z.infer<typeof ReviewDownload>;
