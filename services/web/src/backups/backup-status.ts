import type { BackupStatus } from '#libs/contracts';
import type { BackupRecordRow } from './backup-record.entity.js';

/** A day, and time for a backup to be tried again. */
const OVERDUE_HOURS = 26;

export function statusOf(
  { since, madeAt, file, error }: BackupRecordRow,
  kept: number,
  now: Date,
): BackupStatus {
  const known = { kept, latest: madeAt && file ? { at: madeAt.toISOString(), file } : null };
  const hours = Math.floor((now.getTime() - (madeAt ?? since).getTime()) / 3_600_000);
  if (kept === 0) return { ...known, state: 'off', problem: null };
  if (error) return { ...known, state: 'failed', problem: `The daily backup failed. ${error}` };
  if (hours < OVERDUE_HOURS) return { ...known, state: madeAt ? 'ok' : 'awaited', problem: null };
  const advice = 'Look at the log of `reprise up`, or of the container or CronJob named backup.';
  return { ...known, state: 'overdue', problem: `No backup has been made for ${hours} hours. ${advice}` };
}
