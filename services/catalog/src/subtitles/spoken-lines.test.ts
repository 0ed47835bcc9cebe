import fc from 'fast-check';
import { asTyped, readWords } from '../search/query.js';
import { readCues } from './cues.js';
import { momentsIn, passagesOf } from './passages.js';
import { spokenLines } from './spoken-lines.js';

const said = (text) => spokenLines(readCues(text)).map(({ start, text: words }) => [start, words]);

test.each([
  [
    'WebVTT',
    '\ufeffWEBVTT\n\nNOTE a remark\n\nintro\n01:02.500 --> 01:04.000 align:start\n<v Ann><i>Tom</i> &amp; Jerry\n',
  ],
  ['SubRip', '1\r\n00:01:02,500 --> 00:01:04,000\r\n{\\an8}Tom &\r\nJerry\r\n\r\n'],
])('%s is read without its markup', (_, text) => {
  expect(said(text)).toEqual([[62.5, 'Tom & Jerry']]);
});

test('ruby text does not split its word', () => {
  expect(said('00:01.000 --> 00:02.000\n<ruby>灯<rt>とう</rt></ruby>台')).toEqual([[1, '灯台']]);
});

test('a chorus keeps each of its times', () => {
  const cues = [1, 2, 3].map((second) => `00:0${second}.000 --> 00:0${second + 1}.000\nla la`);
  expect(said(cues.join('\n\n'))).toEqual([
    [1, 'la la'],
    [2, 'la la'],
    [3, 'la la'],
  ]);
});

test('a line of rolling captions is taken once', () => {
  const cues = [
    '00:01.000 --> 00:02.990\n \nwe<00:00:01.500><c> begin</c>',
    '00:02.990 --> 00:03.000\nwe begin\n ',
    '00:03.000 --> 00:04.990\nwe begin\nand<00:00:03.500><c> go on</c>',
    '00:04.990 --> 00:05.000\nand go on\n ',
  ];
  expect(said(cues.join('\n\n'))).toEqual([
    [1, 'we begin'],
    [3, 'and go on'],
  ]);
});

test('whatever a file holds, its lines are in order and fit for Postgres', () => {
  const unit = fc.constantFrom(
    '\n',
    '\n\n',
    '00:01.5 --> 9:00:02,000\n',
    '59:59.9 --> 0:0.0\n',
    '<',
    '>',
    '&#0;',
    '&#xd800;',
    '\0',
    'a',
  );
  fc.assert(
    fc.property(fc.string({ unit, size: 'medium' }), (text) =>
      said(text).every(
        ([start, words], at, all) =>
          start >= (all[at - 1]?.[0] ?? 0) && words.isWellFormed() && !words.includes('\0'),
      ),
    ),
    { seed: 1 },
  );
});

test('words on two lines that follow each other are found together, wherever the passages part', () => {
  const track = Array.from({ length: 30 }, (_, start) => ({ start, text: `word${start}` }));
  const passages = passagesOf(track, null);
  for (const { start } of track.slice(0, -1)) {
    const clauses = readWords(`word${start} word${start + 1}`).map((word) => [asTyped(word)]);
    expect(passages.flatMap((passage) => momentsIn(passage, clauses))).toMatchObject([{ start }]);
  }
});
