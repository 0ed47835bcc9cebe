import { bars, troubleIn } from './trouble.js';

test.each([
  ['one lost video among many', 40, 1, false, []],
  ['a few lost files in a small archive', 6, 4, false, []],
  ['the only media file, beside its manifest', 1, 1, false, []],
  ['a quarter of a large archive', 40, 10, false, ['routine', 'asked']],
  ['every media file, beside its manifest', 8, 8, false, ['routine', 'asked']],
  ['an empty disk', 3, 3, true, ['routine', 'asked']],
  ["the only video's whole folder", 1, 1, true, ['routine']],
])('%s', (_, sampled, vanished, isBare, barred) => {
  const trouble = troubleIn('archive', { sampled, vanished, isBare });
  expect(['routine', 'asked', 'forced'].filter((mandate) => trouble && bars(trouble, mandate))).toEqual(
    barred,
  );
});
