import { z } from 'zod';
import { Timestamp } from '../text.js';

export const BackupStatus = z.object({
  state: z
    .enum(['ok', 'awaited', 'failed', 'overdue', 'off'])
    .describe('`awaited` is before the first. `overdue` is after 26 hours without a whole backup.'),
  problem: z.string().nullable().describe('What is wrong and what to do, when it is `failed` or `overdue`.'),
  kept: z.int().describe('How many daily backups are kept.'),
  latest: z.object({ at: Timestamp, file: z.string() }).nullable().describe('The last whole one.'),
});
export type BackupStatus = z.infer<typeof BackupStatus>;
