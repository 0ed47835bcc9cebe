import { z } from 'zod';
import { Heartbeat, RunningJob } from '../messages/workers.js';
import { Timestamp } from '../text.js';

export const WorkerView = z.object({
  name: z.string(),
  service: Heartbeat.schema.shape.service.nullable().describe("Null for a worker on Patchwork's API."),
  online: z.boolean(),
  seenAt: Timestamp,
  status: z.string().describe('What it is doing, in a line.'),
  jobs: z.array(RunningJob.extend({ title: z.string().nullable() })),
});
export type WorkerView = z.infer<typeof WorkerView>;

export const WorkerList = z.object({ items: z.array(WorkerView) });
export type WorkerList = z.infer<typeof WorkerList>;
