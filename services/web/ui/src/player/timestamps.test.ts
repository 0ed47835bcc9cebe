import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { clock } from '../kit/format';
import { parseTime } from './timestamps';

test.each([
  ['90', 90],
  ['12.5', 12.5],
  ['90s', 90],
  ['2m', 120],
  ['1h2m3s', 3_723],
  ['1:02:03', 3_723],
  ['', undefined],
  ['-5', undefined],
  ['1:75', undefined],
  ['soon', undefined],
  ['9'.repeat(400), undefined],
])('reads the time %j as %j', (text, seconds) => {
  expect(parseTime(text)).toBe(seconds);
});

test('reads back whatever the player shows', () => {
  fc.assert(
    fc.property(fc.nat(1e6), (seconds) => parseTime(clock(seconds)) === seconds),
    { seed: 1 },
  );
});
