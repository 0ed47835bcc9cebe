import { nextStep } from './next-step.js';

const NOW = new Date('2026-03-01T00:00Z');
const POLICY = { firstDelaySeconds: 60, mostTries: 5, coolSeconds: 3_600 };

const later = (minutes) => new Date(NOW.getTime() + minutes * 60_000);
const waits = (minutes, failures) => ({ state: 'waiting', nextTryAt: later(minutes), failures });
const FAILED = { state: 'failed' };

test.each([
  [{ code: 'download_failed' }, 0, 1, waits(1, 1)],
  [{ code: 'incomplete' }, 3, 4, waits(64, 4)],
  [{ code: 'download_failed' }, 4, 5, FAILED],
  [{ code: 'rate_limited' }, 4, 1, waits(60, 4)],
  [{ code: 'rate_limited' }, 0, 3, waits(180, 0)],
  [{ code: 'upcoming' }, 4, 2, waits(10, 4)],
  [{ code: 'upcoming', retryAt: later(120).toISOString() }, 0, 1, waits(120, 0)],
  [{ code: 'upcoming', retryAt: later(-30).toISOString() }, 0, 1, waits(5, 0)],
  [{ code: 'upcoming', retryAt: later(1e6).toISOString() }, 0, 1, waits(1_440, 0)],
  [{ code: 'disk_full' }, 4, 1, waits(5, 4)],
  [{ code: 'needs_credentials' }, 0, 1, { state: 'parked' }],
  [{ code: 'needs_credentials', retryAt: NOW.toISOString() }, 0, 1, waits(1, 1)],
  [{ code: 'needs_credentials', retryAt: NOW.toISOString() }, 4, 5, { state: 'parked' }],
  [{ code: 'gone' }, 0, 1, FAILED],
  [{ code: 'gone', retryAt: NOW.toISOString() }, 0, 1, waits(1, 1)],
  [{ code: 'geo_blocked' }, 0, 1, FAILED],
  [{ code: 'bad_media' }, 0, 1, FAILED],
])('%j, after %i failures, at attempt %i', (failure, failures, attempt, step) => {
  expect(nextStep(failure, { failures, attempt }, POLICY, NOW)).toEqual(step);
});
