import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { partsOf } from './description-parts';

const linksIn = (text: string) =>
  partsOf(text, 600)
    .filter(({ kind }) => kind !== 'text')
    .map((part) => `${part.kind} ${part.text}`);

test.each([
  ['See https://example.org/a.', ['address https://example.org/a']],
  ['(https://example.org/a)', ['address https://example.org/a']],
  ['https://example.org/Reprise_(music)', ['address https://example.org/Reprise_(music)']],
  ['歌詞はhttps://example.org/a、どうぞ', ['address https://example.org/a']],
  ['https://example.org/#top?t=1:30', ['address https://example.org/#top?t=1:30']],
  ['javascript:alert(1) data:text/html,x', []],
  ['0:00 Intro\n【3:25】曲', ['time 0:00', 'time 3:25']],
  ['Live at 21:00, in 16:9', []],
  ['#歌枠 #piano, No. #1 in C#minor', ['hashtag #歌枠', 'hashtag #piano']],
])('finds the links in %j', (text, links) => {
  expect(linksIn(text)).toEqual(links);
});

test('loses and adds nothing, and links only to the web', () => {
  const pieces = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('https://', 'http://a', '1:30', ' #', ')', '.', '、'),
  );
  fc.assert(
    fc.property(fc.array(pieces), (list) => {
      const parts = partsOf(list.join(''), 600);
      expect(parts.map(({ text }) => text).join('')).toBe(list.join(''));
      expect(parts.filter(({ kind, text }) => kind === 'address' && !/^https?:\/\//.test(text))).toEqual([]);
    }),
    { seed: 1 },
  );
});
