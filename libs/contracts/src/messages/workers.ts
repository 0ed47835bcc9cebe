import { z } from 'zod';
import { type PayloadOf, SERVICES, signal } from '../message.js';
import { RequestId } from '../request.js';
import { Text, Timestamp } from '../text.js';

/** A process that has been silent for three of these is offline. */
export const HEARTBEAT_SECONDS = 5;

export const RunningJob = z.object({
  job: Text.max(200).describe('Its queue and name, such as `download.video`.'),
  requestId: RequestId.nullable(),
  startedAt: Timestamp,
  fraction: z.number().nullable().describe('As it last reported.'),
});
export type RunningJob = z.infer<typeof RunningJob>;

export const Heartbeat = signal(
  'heartbeat',
  'A process of a service is alive, and has these jobs in hand.',
  z.object({
    name: Text.max(300),
    service: z.enum(SERVICES),
    jobs: z.array(RunningJob).max(1_000),
    stopped: z.boolean().describe('Whether this is its last.'),
  }),
);
export type Heartbeat = PayloadOf<typeof Heartbeat>;
