import { z } from 'zod';
import { call, event, type PayloadOf } from '../message.js';
import { Text, Timestamp } from '../text.js';
import { Source } from '../video-state.js';
import { Identity } from '../video.js';
import { Availability } from './listings.js';

export const CheckSource = call(
  'storage',
  'check-source',
  "Ask a video's source about it now, and note the answer.",
  Identity,
  z.object({ seen: Availability, source: Source }),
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
