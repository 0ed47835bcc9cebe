import type { FailureReport } from '#libs/contracts';

const MOST_FAILURES = 5;
const FIRST_DELAY_MS = 60_000;

export type NextStep =
  | { readonly state: 'waiting'; readonly nextTryAt: Date; readonly failures: number }
  | { readonly state: 'parked' | 'failed' };

/** What becomes of a request whose attempt failed, given the failures that it had before. */
export function nextStep({ code, retryAt }: FailureReport, failures: number, now: Date): NextStep {
  const nextTryAt = new Date(retryAt ?? now.getTime() + FIRST_DELAY_MS * 4 ** failures);
  switch (code) {
    case 'needs_credentials':
      return { state: 'parked' };
    case 'upcoming':
    case 'rate_limited':
      return { state: 'waiting', nextTryAt, failures };
    case 'download_failed':
    case 'incomplete':
    case 'internal':
    case 'unavailable':
      return failures + 1 < MOST_FAILURES
        ? { state: 'waiting', nextTryAt, failures: failures + 1 }
        : { state: 'failed' };
    default:
      return { state: 'failed' };
  }
}
