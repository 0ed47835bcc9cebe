import { z } from 'zod';
import { call, type PayloadOf } from '../message.js';
import { Identity } from '../video.js';

const Videos = z.object({ videos: z.array(Identity).max(2_000) });

export const FindWithheld = call(
  'catalog',
  'withheld',
  'Those of some videos that are hidden or in the trash.',
  Videos,
  Videos,
);
export type FindWithheld = PayloadOf<typeof FindWithheld>;
