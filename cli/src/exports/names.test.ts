import fc from 'fast-check';
import { safeName } from '#libs/text';
import { Names, numbered } from './names.js';

test.each([
  ['42% of you', '42% of you'],
  ['a/b <&>', 'a-b &'],
  ['Live: "Why?"', "Live - 'Why'"],
  ['C:\\Users\\me', 'C--Users-me'],
  ['.', ''],
  ['../..', '-'],
  [' .hidden. ', 'hidden'],
  ['two\nlines\u202e', 'two lines'],
  ['CON', 'CON_'],
  ['nul.txt', 'nul_.txt'],
  ['Console', 'Console'],
  ['歌'.repeat(100), '歌'.repeat(13)],
  ['👩‍👩‍👧‍👦'.repeat(3), '👩‍👩‍👧‍👦'],
])('%j is named %j', (text, name) => {
  expect(safeName(text, 40)).toBe(name);
});

test('any text gives a name that every system takes', () => {
  const unit = fc.oneof(
    fc.constantFrom('.', ' ', '/', 'aux', ':', '\ud800'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  fc.assert(
    fc.property(fc.string({ unit, size: 'medium' }), fc.integer({ min: 4, max: 60 }), (text, bytes) => {
      const name = safeName(text, bytes);
      expect(Buffer.byteLength(name)).toBeLessThanOrEqual(bytes);
      expect(name).not.toMatch(/[<>:"/\\|?*\p{Cc}\p{Cs}]|^[. ]|[. ]$|^aux(\.|$)/u);
    }),
    { seed: 1 },
  );
});

describe('names', () => {
  const give = (names, ...wishes) =>
    names
      .give(
        'file',
        wishes.map(([key, wanted]) => ({ key, wanted })),
        ({ wanted }, turn) => numbered(wanted, turn),
        ['index'],
      )
      .map(([, name]) => name);

  test('differ by more than case or the form of an accent, and from those reserved', () => {
    const wishes = [
      ['a', 'Index'],
      ['b', 'CAFÉ'],
      ['c', 'cafe\u0301'],
    ];
    expect(give(new Names(), ...wishes)).toEqual(['Index (2)', 'CAFÉ (2)', 'cafe\u0301']);
  });

  test('stay with their owners, whoever comes or goes', () => {
    const first = new Names();
    expect(give(first, ['a', 'Song'], ['b', 'Song'])).toEqual(['Song (2)', 'Song']);
    expect(give(new Names(first.given), ['a', 'Song'])).toEqual(['Song (2)']);
    expect(give(new Names(first.given), ['b', 'Song'], ['c', 'Song'])).toEqual(['Song', 'Song (2)']);
  });
});
