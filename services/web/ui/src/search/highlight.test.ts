import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { cutAtWords } from './highlight';

test('marks each word in any case, the longest first', () => {
  expect(cutAtWords('C++ and Piano', '"pi piano" c++')).toEqual(['', 'C++', ' and ', 'Piano', '']);
});

test('keeps the text whole, whatever is searched for', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, text, (title, query) => cutAtWords(title + query, query).join('') === title + query),
    { seed: 1 },
  );
});
