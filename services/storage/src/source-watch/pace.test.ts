import { allowanceOf, paceOf } from './pace.js';

const POLICY = { days: 30, mostPerHour: 180 };
const watch = (tally: object, policy = {}) =>
  paceOf(
    { site: 'youtube', videos: 0, due: 0, overdue: 0, checkedLastHour: 0, ...tally },
    { ...POLICY, ...policy },
  );

test.each([
  [100, 60, 1],
  [50_000, 87, 24],
  [100_000, 174, 24],
  [129_600, 180, 30],
])('%i videos are checked at %i an hour, in %i days', (videos, checksPerHour, cycleDays) => {
  expect(watch({ videos })).toMatchObject({ checksPerHour, cycleDays, problem: null });
});

test.each([
  ['more videos than the limit allows', { videos: 200_000 }, {}, /take 47 days, not 30.*PER_HOUR/],
  ['a fixed pace that is too slow', { videos: 50_000 }, { fixedPerHour: 60 }, /take 35 days.*PER_ROUND/],
  [
    'videos that were not reached in twice the time',
    { videos: 9, overdue: 2 },
    {},
    /2 of its videos.*60 days/,
  ],
])('it tells of %s', (_, tally, policy, problem) => {
  expect(watch(tally, policy).problem).toMatch(problem);
});

test.each([
  [{ due: 5 }, 5],
  [{ due: 5_000 }, 174],
  [{ due: 5_000, checkedLastHour: 170 }, 4],
  [{ due: 5_000, checkedLastHour: 200 }, 0],
])('of 100,000 videos with %j, a round may check %i', (tally, allowed) => {
  expect(allowanceOf(watch({ videos: 100_000, ...tally }))).toBe(allowed);
});
