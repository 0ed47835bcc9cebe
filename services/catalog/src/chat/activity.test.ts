import { busiestOf } from './activity.js';

test.each([
  ['an even chat', [5, 5, 6, 5, 5, 5], []],
  ['a long burst', [1, 1, 9, 12, 9, 1, 1, 1], [30]],
  ['two bursts', [8, 1, 1, 1, 1, 1, 20, 20, 1, 1, 1, 1], [60, 0]],
  ['a lone message', [0, 1, 0, 0], []],
])('finds the busiest moments of %s', (_, counts, starts) => {
  expect(busiestOf(counts, 10).map(({ start }) => start)).toEqual(starts);
});
