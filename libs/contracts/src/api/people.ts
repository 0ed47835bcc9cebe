// What belongs to whoever is signed in, and to nobody else.
import { z } from 'zod';
import { VideoQuery, VideoSummary } from '../messages/videos.js';
import { pageOf, Timestamp } from '../text.js';
import { NewKey } from './keys.js';
import { VideoCard } from './videos.js';

export const Marks = z.object({
  position: z
    .int32()
    .min(0)
    .nullable()
    .describe('The second at which they left off. Null if they have not begun, or have finished.'),
  watched: z.boolean(),
  favourite: z.boolean(),
});
export type Marks = z.infer<typeof Marks>;

export const MarkChanges = Marks.extend({
  position: z
    .number()
    .min(0)
    .max(1e9)
    .nullable()
    .describe('In seconds. Null forgets it, and so does a change of `watched`.'),
}).partial();
export type MarkChanges = z.infer<typeof MarkChanges>;

export const VideoMarks = VideoSummary.pick({ site: true, id: true }).extend(Marks.shape);
export type VideoMarks = z.infer<typeof VideoMarks>;

export const MarksList = z.object({
  items: z.array(VideoMarks).describe('A video without marks is left out.'),
});
export type MarksList = z.infer<typeof MarksList>;

export const PersonalList = z.enum(['continue', 'favourites', 'watched']);
export type PersonalList = z.infer<typeof PersonalList>;

export const PersonalPage = pageOf(VideoCard.extend(Marks.shape));
export type PersonalPage = z.infer<typeof PersonalPage>;

export const ClearedMarks = z.object({ cleared: z.int().describe('How many videos had any.') });
export type ClearedMarks = z.infer<typeof ClearedMarks>;

/** Which videos a feed holds. */
export const FeedFilter = VideoQuery.omit({ visibility: true });
export type FeedFilter = z.infer<typeof FeedFilter>;

export const NewFeedKey = z.object({
  name: NewKey.shape.name.describe('The reader or the app that it is for.'),
  // A misspelt filter must not make a key to the whole archive.
  filter: FeedFilter.strict().describe('`{}` is every video.'),
});
export type NewFeedKey = z.infer<typeof NewFeedKey>;

export const FeedKeyView = z.object({
  id: z.uuid(),
  name: z.string(),
  title: z.string().describe("The feed's."),
  filter: FeedFilter,
  madeBy: z.string(),
  createdAt: Timestamp,
  lastUsedAt: Timestamp.nullable(),
});
export type FeedKeyView = z.infer<typeof FeedKeyView>;

export const FeedKeyList = z.object({ items: z.array(FeedKeyView) });
export type FeedKeyList = z.infer<typeof FeedKeyList>;

export const IssuedFeedKey = FeedKeyView.extend({
  key: z.string().describe('Shown only this once, as are the addresses that hold it.'),
  atomUrl: z.string(),
  podcastUrl: z.string(),
});
export type IssuedFeedKey = z.infer<typeof IssuedFeedKey>;
