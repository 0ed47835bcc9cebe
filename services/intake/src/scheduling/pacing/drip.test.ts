import { afterChange, afterRelease, bandwidthShare, dripPlaces, nextRunAt } from './drip.js';

const HOUR = 3_600;
const at = (time) => new Date(`2026-03-01T${time}Z`);
const OPEN = {
  paused: false,
  intervalSeconds: 0,
  varianceSeconds: 0,
  dailyCap: null,
  concurrency: 4,
  bytesPerSecond: null,
  lastReleaseAt: null,
  nextReleaseAt: null,
  released: 0,
};
const SLOW = { ...OPEN, intervalSeconds: 3 * HOUR, varianceSeconds: HOUR / 2 };

test.each([
  [0, '11:30'],
  [0.5, '12:00'],
  [1, '12:30'],
])('with a draw of %d, a release at 09:00 every 3 h ± 30 min is followed at %s', (draw, next) => {
  const drip = afterRelease(SLOW, 1, at('09:00'), () => draw);
  expect(nextRunAt(drip, at('09:01'))).toEqual(at(next));
  expect([dripPlaces(drip, 0, at('11:29')), dripPlaces(drip, 0, at(next))]).toEqual([0, 1]);
});

test('time in which nothing was released is not saved up for a burst', () => {
  expect(dripPlaces(afterRelease(SLOW, 1, at('00:00')), 0, at('23:00'))).toBe(1);
});

test('without an interval, the free places are filled at once', () => {
  expect([0, 3, 5].map((downloading) => dripPlaces(OPEN, downloading, at('09:00')))).toEqual([4, 1, 0]);
});

test('the daily cap holds until midnight, and then counts anew', () => {
  const midnight = new Date('2026-03-02T00:00Z');
  const two = afterRelease({ ...OPEN, dailyCap: 3 }, 2, at('09:00'));
  const three = afterRelease(two, 1, at('10:00'));
  expect([dripPlaces(two, 0, at('10:00')), dripPlaces(three, 0, at('23:59'))]).toEqual([1, 0]);
  expect(nextRunAt(three, at('10:00'))).toEqual(midnight);
  expect(dripPlaces(three, 0, midnight)).toBe(3);
});

test('a pause keeps the time of the next run for when it ends', () => {
  const running = afterRelease(SLOW, 1, at('09:00'));
  const paused = afterChange(running, { paused: true });
  expect([nextRunAt(paused, at('20:00')), dripPlaces(paused, 0, at('20:00'))]).toEqual([null, 0]);
  expect(afterChange(paused, { paused: false })).toEqual(running);
});

test('a shorter interval counts from the last release, and shortens the variance with it', () => {
  const drip = afterChange(afterRelease(SLOW, 1, at('09:00')), { intervalSeconds: 600 }, () => 0.5);
  expect(drip).toMatchObject({ varianceSeconds: 600, nextReleaseAt: at('09:10') });
});

test('a variance longer than the interval is refused', () => {
  expect(() => afterChange(SLOW, { varianceSeconds: 4 * HOUR })).toThrow(
    'cannot be longer than the interval',
  );
});

test('the bandwidth is split between the places', () => {
  expect([bandwidthShare(OPEN), bandwidthShare({ ...OPEN, bytesPerSecond: 1e6 })]).toEqual([
    undefined,
    250_000,
  ]);
});
