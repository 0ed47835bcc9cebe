import { backoff } from './waiting.js';

test.each([
  [{ first: 60, factor: 4 }, [60, 240, 960, 3_840]],
  [{ first: 1, factor: 2, most: 5 }, [1, 2, 4, 5]],
])('%j waits %j', (policy, waits) => {
  expect(waits.map((_, earlier) => backoff(earlier, policy))).toEqual(waits);
});
