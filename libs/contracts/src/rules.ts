import { z } from 'zod';
import { wordList } from '#libs/formats';
import { Text } from './text.js';

const Words = z.array(Text.trim().min(1).max(200)).overwrite(wordList).max(100);
const Seconds = z.number().min(0);

/** Which videos of a source or a list are taken. A rule that cannot be judged yet is judged at download. */
export const Rules = z
  .object({
    include: Words.default([]).describe('The title must hold one of these.'),
    exclude: Words.default([]).describe('The title must hold none of these.'),
    minDuration: Seconds.nullable().default(null).describe('In seconds.'),
    maxDuration: Seconds.nullable().default(null).describe('In seconds.'),
    from: z.iso.date().nullable().default(null).describe('Uploaded on this day or later.'),
    to: z.iso.date().nullable().default(null).describe('Uploaded on this day or earlier.'),
    shorts: z.boolean().default(true).describe('Whether Shorts are taken.'),
    streams: z.boolean().default(true).describe('Whether recordings of live streams are taken.'),
    latest: z.int().min(1).nullable().default(null).describe('Look no further back than this many videos.'),
  })
  .refine(({ minDuration, maxDuration }) => (minDuration ?? 0) <= (maxDuration ?? Infinity), {
    message: 'minDuration is above maxDuration, so nothing would be taken',
  })
  .refine(({ from, to }) => !from || !to || from <= to, {
    message: 'from is after to, so nothing would be taken',
  });
export type Rules = z.infer<typeof Rules>;
