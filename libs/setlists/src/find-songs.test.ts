import { findSongs, type SongSources } from './find-songs.js';
import { songKey } from './song-key.js';

const video: SongSources = { title: 'Evening', duration: 1_000, chapters: [], description: '', comments: [] };
const chaptersOf = (...titles: string[]) =>
  titles.map((title, at) => ({ start: at * 200, end: at * 200 + 200, title }));
const titlesOf = (sources: Partial<SongSources>) =>
  findSongs({ ...video, ...sources }).map(({ title }) => title);

test('takes chapters before the description, and that before comments', () => {
  const comments = ['1:00 E / X\n5:00 F / Y'];
  const description = '1:00 C / X\n5:00 D / Y';
  expect(titlesOf({ chapters: chaptersOf('Opening', 'A / X', 'B / Y'), description, comments })).toEqual([
    'A',
    'B',
  ]);
  expect(titlesOf({ description, comments })).toEqual(['C', 'D']);
  expect(titlesOf({ comments })).toEqual(['E', 'F']);
});

test('takes bare chapter titles for songs only in a video that says it is music', () => {
  const chapters = chaptersOf('Harbour', 'Pier');
  expect(titlesOf({ chapters })).toEqual([]);
  expect(titlesOf({ chapters, title: '【歌枠】Evening' })).toEqual(['Harbour', 'Pier']);
  expect(titlesOf({ chapters: chaptersOf('Step 1 - Sanding', 'Step 2 - Paint') })).toEqual([]);
});

test('takes the fullest comment, with the one that carries it on', () => {
  const comments = [
    '1:00 Wrong / X\n3:00 B / Y',
    '1:00 A / X\n3:00 B / Y\n5:00 C / Z',
    '9:00 D / X\n12:00 E / Y',
  ];
  expect(titlesOf({ comments })).toEqual(['A', 'B', 'C', 'D', 'E']);
});

test('keeps songs within the video', () => {
  expect(findSongs({ ...video, description: '1:00 A / X\n15:00 B\n21:00 C / Z' })).toEqual([
    { start: 60, end: 900, title: 'A', artist: 'X' },
    { start: 900, end: 1_000, title: 'B', artist: null },
  ]);
});

test.each([
  ['朝の舟', '朝の舟 (Asa no Fune)'],
  ['朝の舟', '朝の舟 - Morning Boat'],
  ['アサノフネ', 'あさのふね'],
  ['Night Pier', 'ＮＩＧＨＴ　ＰＩＥＲ!'],
  ['Night Pier', 'Night Pier ピアノver'],
  ['灯台守', '灯台守 feat. 客人'],
])('%j and %j are one name', (a, b) => {
  expect(songKey(a)).toBe(songKey(b));
  expect(songKey(a)).not.toBe(songKey('Night'));
});
