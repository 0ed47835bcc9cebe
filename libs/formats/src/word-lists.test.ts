import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { wordList } from './word-lists.js';

test.each([
  [['rock, pop'], ['rock', 'pop']],
  [['Secret', 'secret', 'ＳＥＣＲＥＴ'], ['Secret']],
  [
    ['冬、夜，city pop\r\nÉté', 'été'],
    ['冬', '夜', 'city pop', 'Été'],
  ],
  [[' , ,'], []],
])('%j is the list %j', (typed, words) => {
  expect(wordList(typed)).toEqual(words);
});

test('a list that a form shows and sends back is the same list', () => {
  const typed = fc.array(
    fc.string({ unit: fc.constantFrom('a', 'A', 'ｂ', ' ', ',', '，', '、', '\n', '冬') }),
  );
  const survives = (words: string[]) => expect(wordList([words.join(', ')])).toEqual(words);
  fc.assert(fc.property(typed.map(wordList), survives), { seed: 1 });
});
