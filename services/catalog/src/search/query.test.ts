import fc from 'fast-check';
import { fold } from '../search-terms/fold.js';
import { termsOf } from '../search-terms/terms.js';
import { asRomaji, asTyped, isIn, readWords } from './query.js';

/** As Postgres does it: the index must let the text through, and the test must then hold. */
function finds(query, text) {
  const terms = termsOf(fold(text));
  const isIndexed = (form) => form.terms.every((group) => group.some((term) => terms.includes(term)));
  return readWords(query).every((word) =>
    isIn(fold(text), [asTyped(word), ...asRomaji(word)].filter(isIndexed)),
  );
}

test.each([
  ['tokyo', 'とうきょう'],
  ['toukyou', 'トーキョー'],
  ['raamen', 'ラーメン'],
  ['shimbun', 'しんぶん'],
  ['konya', 'こんや'],
  ['matcha', 'まっちゃ'],
  ['pati', 'パーティー'],
  ['tsuzuku', 'つづく'],
  ['kakkoii', 'かっこいい'],
  ['konnichiwa', 'こんにちは'],
  ['3d', '新３Ｄ配信'],
  ['ΟΔΟΣ', 'οδός'],
  ['❤', 'love❤️'],
])('%s finds %s', (query, text) => {
  expect(finds(query, text)).toBe(true);
});

test.each([
  ['は', 'ば'],
  ['art', 'party'],
  ['raamen', 'らめん'],
  ['歌枠', '歌 枠'],
])('%s does not find %s', (query, text) => {
  expect(finds(query, text)).toBe(false);
});

test('any piece of a CJK text finds it', () => {
  const cjk = fc.string({
    unit: fc.constantFrom(...Array.from('歌枠𠮷あがアガーッゞヶ々〆・〜、한글')),
    maxLength: 20,
  });
  fc.assert(
    fc.property(fc.string(), cjk, cjk, cjk, (noise, before, piece, after) =>
      finds(piece, noise + before + piece + after),
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('any text finds itself', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => finds(text, text)),
    { seed: 1, numRuns: 500 },
  );
});
