import { z } from 'zod';
import { job, type PayloadOf, signal } from '../message.js';
import { Attempt, Ticket } from '../request.js';
import { StagingKey } from '../staging.js';

const Planned = z.object({
  ticket: Ticket,
  planKey: StagingKey.describe('Holds every decision about the video, and its list of chunks.'),
});

export const EncodeChunk = job(
  'encode',
  'chunk',
  'Encode one chunk of a video, and check it against the source.',
  Planned.extend({ index: z.int().min(0) }),
);
export type EncodeChunk = PayloadOf<typeof EncodeChunk>;

export const EncodeAudio = job(
  'encode',
  'audio',
  "Encode one of a video's audio tracks, whole.",
  Planned.extend({ index: z.int().min(0).default(0) }),
);
export type EncodeAudio = PayloadOf<typeof EncodeAudio>;

export const JoinVideo = job(
  'transcode',
  'join',
  'Join the encoded parts of a video, and check the result.',
  Planned,
);
export type JoinVideo = PayloadOf<typeof JoinVideo>;

export const PartProgress = signal(
  'part-progress',
  'How far a worker is with one chunk, or with the audio. The other workers on that video add it to their sum.',
  Attempt.extend({ part: z.string(), fraction: z.number().min(0).max(1) }),
);
export type PartProgress = PayloadOf<typeof PartProgress>;
