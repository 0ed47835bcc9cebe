import fc from 'fast-check';
import { readSetlist } from './read-setlist.js';

const songsOf = (text: string) =>
  readSetlist(text).songs.map(({ start, title, artist }) => [start, title, artist]);
const titlesOf = (text: string) => readSetlist(text).songs.map(({ title }) => title);

test.each([
  '0:03:25 朝の舟 / 灯台守',
  '03:25 朝の舟/灯台守',
  '3:25　朝の舟 ／ 灯台守',
  '３：２５ 朝の舟 // 灯台守',
  '3:25 朝の舟 - 灯台守',
  '3:25 朝の舟｜灯台守',
  '3:25 朝の舟-灯台守',
  '3:25 朝の舟：灯台守',
  '3:25 朝の舟　灯台守',
  '3:25\t朝の舟\t灯台守',
  '3:25 朝の舟 by 灯台守',
  '3:25 朝の舟（灯台守）',
  '3:25 「朝の舟」灯台守',
  '3:25 灯台守「朝の舟」',
  '3:25 『朝の舟』 / 灯台守',
  '3:25 1曲目「朝の舟/灯台守」',
  '01. 3:25 朝の舟 / 灯台守',
  '1 3:25 朝の舟 / 灯台守',
  '3:25 01.朝の舟 / 灯台守',
  '3:25 [01]朝の舟/灯台守',
  '3:25 ＃1 朝の舟 / 灯台守',
  '3:25 M1. 朝の舟 / 灯台守',
  '① 3:25 ～ 朝の舟／灯台守',
  '🎤 [0:03:25] 🎵朝の舟 / 灯台守 ✨',
  '『3:25』 :_bell: 朝の舟 / 灯台守',
  '3:25~7:10 朝の舟 / 灯台守',
  '3:25 朝の舟 / 灯台守 7:10',
  '朝の舟 / 灯台守 3:25',
  '朝の舟 / 灯台守 (3:25)',
  '3:25 朝の舟/灯台守/アニメ「海の町」ED/2014',
  '3:25 朝の舟 / 灯台守 / 海の町 / 2014',
  '3:25 朝の舟 / 灯台守\t「映画 海の町」',
  '3:25 朝の舟 / 灯台守 (2014)',
  '3:25 朝の舟 / 灯台守 (ピアノver.) ※2回目',
  '3:25\n朝の舟 / 灯台守',
  '朝の舟 / 灯台守\n3:25',
  '3:25 朝の舟\n  / 灯台守',
  '3:25 朝の舟\n└ 灯台守',
  '3:25 with 客人\n朝の舟 / 灯台守',
  '3:25 朝の舟 / 灯台守\nAsa no Fune / Toudaimori',
  '<a href="https://www.youtube.com/watch?v=x&amp;t=205">3:25</a> 朝の舟 / 灯台守<br>',
])('reads the form %j', (form) => {
  const second = form
    .replace(/(0:)?0?3:25|３：２５/, '1:13:25')
    .replace('朝の舟', '夜の橋')
    .replace('灯台守', '風見鶏');
  expect(songsOf(`${form}\n${second}`)).toEqual([
    [205, '朝の舟', '灯台守'],
    [4405, '夜の橋', '風見鶏'],
  ]);
});

test.each([
  ['8.32', '*Moon'],
  ['366日', '99 Kites'],
  ['1/2', 'AC/DC'],
  ['Start', 'The Openers'],
  ['朝の舟 - Morning Boat', '灯台守 feat. 客人'],
  ['愛♡ボート!', '海野(CV.山野)'],
  ['11:11', 'K/DA'],
])('keeps the title %j and the artist %j whole', (title, artist) => {
  expect(songsOf(`1:00 Harbour / Gulls\n15:00 ${title} / ${artist}`)[1]).toEqual([900, title, artist]);
});

test.each([
  [
    'greetings and talk',
    '0:00 待機画面\n1:10 ご挨拶\n3:00 朝の舟 / 灯台守\n8:00 MC\n9:00 夜の橋 / 風見鶏\n15:00 スパチャ読み\n20:00 ED',
  ],
  ['whatever has no number', '3:00 1. 朝の舟\n8:00 傘をなくす\n9:00 2. 夜の橋\n15:00 おやすみ'],
  ['a count with no marks', '3:00 1 朝の舟\n8:00 傘をなくす\n9:00 2 夜の橋'],
  ['remarks under a song', '3:00 朝の舟 / 灯台守\n┗ 5:10 転調\n9:00 夜の橋 / 風見鶏\n┗ 11:00 📸'],
  ['a list of other moments', 'Setlist\n3:00 朝の舟\n9:00 夜の橋\n-----\n1:00 傘をなくす\n7:00 猫'],
  [
    'topics, where the writer notes talk',
    '3:00 朝の舟 / 灯台守\n7:00 傘の話\n8:00 猫\n12:00 夜の橋 / 風見鶏',
  ],
  ['a schedule', '18:30 - 一番手 / @first\n3:00 朝の舟 / 灯台守\n9:00 夜の橋 / 風見鶏\nNext: 21:00 JST'],
])('leaves out %s', (_, text) => {
  expect(titlesOf(text)).toEqual(['朝の舟', '夜の橋']);
});

test.each([
  '3:25 朝の舟 / 灯台守',
  '12:34 this part is so good',
  '1:40 ここの高音が好き\n5:20 ここ最高です',
  '1:40 5:20 9:10\nThank you for the stream!',
  '1:99 Harbour\n2:77 Gulls',
  '',
])('finds no song in %j', (text) => {
  expect(songsOf(text)).toEqual([]);
});

test("takes a bare title among credited songs for the singer's own", () => {
  expect(songsOf('3:00 朝の舟 / 灯台守\n8:00 自分の歌声\n13:00 夜の橋 / 風見鶏')[1]).toEqual([
    480,
    '自分の歌声',
    null,
  ]);
});

test('reads the artist first in a track list, and where the left side repeats', () => {
  expect(songsOf('Tracklist\n0:00 Gulls - Harbour\n4:00 Terns - Pier')[1]).toEqual([240, 'Pier', 'Terns']);
  expect(titlesOf('1:00 灯台守/朝の舟\n5:00 灯台守/夜の橋\n9:00 灯台守/昼の丘')).toEqual([
    '朝の舟',
    '夜の橋',
    '昼の丘',
  ]);
});

test('unfolds a list that was pasted as one line', () => {
  expect(titlesOf('Setlist: 1:00 Harbour | 5:00 Pier | 9:00 Tide')).toEqual(['Harbour', 'Pier', 'Tide']);
});

test('ends a song where the list says, or where the next thing begins', () => {
  const text = '1:00-4:30 A / X\n5:00 B / Y\n6:30 ここ好き\n9:00 MC\n12:00 C / Z\n16:00 D / W';
  expect(readSetlist(text).songs.map(({ end }) => end)).toEqual([270, 540, 960, null]);
});

test('gives titled songs in order for any text', () => {
  const piece = fc.oneof(
    fc.constantFrom(
      '\n',
      '\n1:02 ',
      '\n0:59:59',
      ' / ',
      ' - ',
      '「',
      '」',
      '(',
      ')',
      '01.',
      '曲',
      '"',
      'セトリ',
      '※',
    ),
    fc.string({ unit: 'grapheme', maxLength: 5 }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
      const { songs } = readSetlist(pieces.join(''));
      for (const [at, { start, end, title }] of songs.entries()) {
        expect(title).not.toBe('');
        expect(start).toBeGreaterThan(songs[at - 1]?.start ?? -1);
        expect(end ?? Infinity).toBeGreaterThan(start);
      }
    }),
    { seed: 17, numRuns: 500 },
  );
});
