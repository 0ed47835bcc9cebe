import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { chooseRange } from './byte-range.js';

test('whatever a Range header says, the part lies inside the file', () => {
  const end = fc.oneof(fc.constant(''), fc.nat(30), fc.bigInt({ min: 0n, max: 10n ** 30n }));
  const header = fc.oneof(
    fc.string(),
    fc.tuple(end, end).map(([first, last]) => `bytes=${first}-${last}`),
  );
  fc.assert(
    fc.property(header, fc.nat(20), (range, size) => {
      const part = chooseRange({ range }, { size, etag: '"a"' });
      if (typeof part === 'string') return true;
      return part.start >= 0 && part.start <= part.end && part.end < size;
    }),
    { seed: 1, numRuns: 1_000 },
  );
});

test('an empty file has no part to give', () => {
  expect(chooseRange({ range: 'bytes=0-' }, { size: 0, etag: '"a"' })).toBe('unsatisfiable');
});
