import fc from 'fast-check';
import { formatSpan, parseRate, parseSpan } from './quantities.js';

test.each([
  ['3h', 10_800],
  ['1h 30min', 5_400],
  ['1.5D', 129_600],
  ['0', 0],
])('the time %s is %d seconds', (text, seconds) => {
  expect(parseSpan(text)).toBe(seconds);
});

test.each(['', '30', '-1h', '1..2h', 'soon'])('the time %j is refused', (text) => {
  expect(() => parseSpan(text)).toThrow('with its unit');
});

test('a time reads back as it was shown', () => {
  fc.assert(
    fc.property(fc.nat(1e7), (seconds) => parseSpan(formatSpan(seconds)) === seconds),
    { seed: 1 },
  );
});

test.each([
  ['500K', 500_000],
  ['2.5 MB/s', 2_500_000],
  ['4000', 4_000],
])('the rate %s is %d bytes a second', (text, bytes) => {
  expect(parseRate(text)).toBe(bytes);
});

test.each(['', 'fast', '10Mbit'])('the rate %j is refused', (text) => {
  expect(() => parseRate(text)).toThrow('bytes a second');
});
