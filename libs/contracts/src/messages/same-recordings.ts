import { z } from 'zod';
import { call, type PayloadOf } from '../message.js';
import { pageOf, PageQuery } from '../text.js';
import { VideoSummary } from './videos.js';

export const SameRecording = z.object({
  videos: z.tuple([VideoSummary, VideoSummary]),
  agreement: z.number().describe("The share of the fingerprints' bits that agree, from 0 to 1."),
  whole: z.boolean().describe('False where one is a longer cut of the other.'),
});
export type SameRecording = z.infer<typeof SameRecording>;

export const ListSameRecordings = call(
  'catalog',
  'same-recordings',
  'Pairs of archived videos that hold the same recording, the newest first.',
  PageQuery,
  pageOf(SameRecording),
);
export type ListSameRecordings = PayloadOf<typeof ListSameRecordings>;
