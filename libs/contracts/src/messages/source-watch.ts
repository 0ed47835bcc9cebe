import { z } from 'zod';
import { call, event, type PayloadOf } from '../message.js';
import { Text, Timestamp } from '../text.js';
import { Source } from '../video-state.js';
import { Identity, Site } from '../video.js';
import { Availability } from './listings.js';

export const CheckSource = call(
  'storage',
  'check-source',
  "Ask a video's source about it now, and note the answer.",
  Identity,
  z.object({ seen: Availability, source: Source }),
);

export const SourceTally = z.object({
  site: Site,
  videos: z.int(),
  due: z.int().describe('Those whose source was last checked longer ago than the period.'),
  overdue: z.int().describe('The same, for twice the period.'),
  checkedLastHour: z.int(),
});
export type SourceTally = z.infer<typeof SourceTally>;

export const TallySources = call(
  'catalog',
  'tally-sources',
  "Count each site's videos by when their source was last checked, for a period of so many days.",
  z.object({ days: z.number().positive().max(36_500) }),
  z.array(SourceTally),
);

export const SiteWatch = SourceTally.extend({
  checksPerHour: z.int().describe('The pace that is kept while videos are due.'),
  cycleDays: z.int().describe('How long all the videos take at that pace.'),
  problem: z.string().nullable().describe('Why the watch does not keep up, and what to do.'),
});
export type SiteWatch = z.infer<typeof SiteWatch>;

export const GetSourceWatch = call(
  'storage',
  'source-watch',
  'The pace of the source watch on each site, and whether it keeps up.',
  z.object({}),
  z.object({ days: z.number().describe('The period. With 0, the watch is off.'), sites: z.array(SiteWatch) }),
);

export const VideoSourceGone = event(
  'video.source-gone',
  'The source has removed an archived video, or made it private.',
  Identity.extend({
    title: Text,
    url: Text.nullable(),
    status: z.enum(['gone', 'private']),
    reason: Text.nullable().describe("In the site's own words."),
    at: Timestamp,
  }),
);
export type VideoSourceGone = PayloadOf<typeof VideoSourceGone>;
