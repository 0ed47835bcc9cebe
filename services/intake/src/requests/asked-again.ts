import type { Receipt } from '#libs/contracts';
import type { RequestRow } from './request.entity.js';

export interface Answer {
  readonly outcome: Receipt['outcome'];
  /** `hurry` moves the request to the urgent lane, and `queue` starts it anew with the new wishes. */
  readonly action: 'none' | 'hurry' | 'queue';
}

type Existing = Pick<RequestRow, 'state' | 'lane' | 'admittedAt' | 'archivedAt'>;
type Asked = Pick<RequestRow, 'force' | 'lane' | 'upload'>;

/** What becomes of a request when its video is asked for again. */
export function whenAskedAgain(existing: Existing, { force, lane, upload }: Asked): Answer {
  const hasEnded = ['archived', 'failed', 'cancelled'].includes(existing.state);
  if (hasEnded) {
    const isHeld = existing.archivedAt !== null && !force;
    return isHeld ? { outcome: 'already_archived', action: 'none' } : { outcome: 'queued', action: 'queue' };
  }
  // Files in hand are better than a download that has not begun, or cannot.
  if (upload && !existing.admittedAt) return { outcome: 'queued', action: 'queue' };
  const isHurried = lane === 'urgent' && existing.lane === 'backlog';
  return { outcome: 'already_queued', action: isHurried ? 'hurry' : 'none' };
}
