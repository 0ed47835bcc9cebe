import { z } from 'zod';
import { event, type PayloadOf } from '../message.js';
import { Text, Timestamp } from '../text.js';
import { Identity } from '../video.js';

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
