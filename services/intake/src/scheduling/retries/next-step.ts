import type { FailureReport } from '#libs/contracts';
import { backoff } from '#libs/runtime';
import type { RequestRow } from '../../requests/request.entity.js';
import type { RetrySettings } from './retry.settings.js';

const DAY_SECONDS = 86_400;
/** Each look at a stream or a full disk waits this many first delays longer than the one before. */
const LOOK_AGAIN_FACTOR = 5;

export type NextStep =
  | { readonly state: 'waiting'; readonly nextTryAt: Date; readonly failures: number }
  | { readonly state: 'parked' | 'failed' };

export interface RetryPolicy extends Pick<RetrySettings, 'firstDelaySeconds' | 'mostTries'> {
  readonly coolSeconds: number;
}

/** What becomes of a request whose attempt failed. */
export function nextStep(
  { code, retryAt }: FailureReport,
  { failures, attempt }: Pick<RequestRow, 'failures' | 'attempt'>,
  { firstDelaySeconds, mostTries, coolSeconds }: RetryPolicy,
  now: Date,
): NextStep {
  const wait = (seconds: number, counted = failures): NextStep => ({
    state: 'waiting',
    nextTryAt: new Date(now.getTime() + Math.min(seconds, DAY_SECONDS) * 1000),
    failures: counted,
  });
  const retryOr = (state: 'parked' | 'failed'): NextStep =>
    failures + 1 < mostTries
      ? wait(backoff(failures, { first: firstDelaySeconds, factor: 4 }), failures + 1)
      : { state };
  const announced = retryAt ? (Date.parse(retryAt) - now.getTime()) / 1000 : 0;

  switch (code) {
    // With a time, the source withholds it but another archive could not be asked.
    case 'needs_credentials':
      return retryAt ? retryOr('parked') : { state: 'parked' };
    case 'gone':
      return retryAt ? retryOr('failed') : { state: 'failed' };
    // Longer each time, or one video that always trips the limit would keep its site cold for good.
    case 'rate_limited':
      return wait(coolSeconds * attempt);
    case 'upcoming':
    case 'disk_full':
      return wait(announced > 0 ? announced : firstDelaySeconds * LOOK_AGAIN_FACTOR * attempt);
    case 'download_failed':
    case 'incomplete':
    case 'low_quality':
    case 'staging_damaged':
    case 'internal':
    case 'unavailable':
      return retryOr('failed');
    default:
      return { state: 'failed' };
  }
}
