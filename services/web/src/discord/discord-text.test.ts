import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { plain } from './discord-text.js';

test('markup in a title is shown, and not obeyed', () => {
  expect(plain('# [a](https://b) <@1> ||c||', 100)).toBe('\\# \\[a\\](https://b) \\<@1\\> \\|\\|c\\|\\|');
});

test('a cut text fits, and splits no character', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('*', '\\', '😀', 'a') }), (text) => {
      const shown = plain(text, 8);
      return shown.length <= 8 && shown.isWellFormed();
    }),
    { seed: 1 },
  );
});
