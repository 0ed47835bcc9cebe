import { Failure } from '#libs/contracts';
import { bestOf, settlesFor } from './copies.js';

const copy = (attempt, fetchedHeight, size) => ({
  attempt,
  video: { fetchedHeight, files: [{ kind: 'media', size }] },
});

test.each([
  ['the taller', [copy(1, 720, 50), copy(2, 360, 20)], 0, 1],
  ['a whole small one over a tall one that was cut short', [copy(1, 1080, 90), copy(2, 360, 20)], 1, 2],
  ['the longer of two that were cut short', [copy(1, 720, 50), copy(2, 720, 30)], 2, 1],
  ['one that was cut short over a new one that is shorter still', [copy(1, 720, 50), copy(2, 720, 1)], 1, 1],
  ['the new one over a damaged one of its size', [copy(1, 720, 100), copy(2, 720, 99)], 1, 2],
  ['nothing of nothing', [], 0, undefined],
])('chooses %s', (_, copies, doubtedUpTo, attempt) => {
  expect(bestOf(copies, { doubtedUpTo })?.attempt).toBe(attempt);
  expect(bestOf(copies.toReversed(), { doubtedUpTo })?.attempt).toBe(attempt);
});

test.each([
  ['low_quality', 1, false, false],
  ['low_quality', 2, false, true],
  ['incomplete', 3, false, false],
  ['incomplete', 4, true, true],
  ['download_failed', 4, true, true],
  ['gone', 0, false, true],
  ['needs_credentials', 0, false, true],
  ['rate_limited', 4, true, false],
])(
  'after %s, with %i failures and last try %s, the copy in hand is archived: %s',
  (code, failures, isLastTry, settles) => {
    expect(settlesFor(new Failure(code, ''), { failures, isLastTry })).toBe(settles);
  },
);
