import { expect, test } from '@jest/globals';
import { libraryEntry } from '../lists/song-lists.js';
import { matchVideos } from '../wanted/match-videos.js';
import { copiesIn } from './copies.js';
import { dedupe } from './dedupe.js';

const fatesOf = (...paths: string[]) =>
  dedupe(copiesIn(paths.map((path) => libraryEntry(path)))).map((group) => group.map(({ fate }) => fate));

test('a song in traditional and in simplified Chinese is one song', () => {
  expect(fatesOf('a/周杰倫 - 髮如雪.mp4', 'b/周杰伦 - 发如雪.mp3')).toEqual([['keep', 'skip']]);
});

test.each([
  '『青い灯台』{} ⧸ そら【歌ってみた】',
  '【歌ってみた】アニメ『青い灯台』ED「{}」そら',
  '『青い灯台』「{}」covered by そら',
])('two covers from one show are two songs: %s', (form) => {
  const paths = ['星の歌', '海の声'].map((title) => `${form.replace('{}', title)}.mp3`);
  expect(fatesOf(...paths)).toEqual([['keep'], ['keep']]);
});

test('a guessed name leads to review, while the sure copies beside it are still skipped', () => {
  expect(fatesOf('a/林俊傑 - 燈塔.mp4', 'b/林俊傑 - 燈塔.mp3', 'c/燈塔 林俊傑 KTV.mp3')).toEqual([
    ['review', 'review', 'skip'],
  ]);
  expect(fatesOf('a/Hello Adele KARAOKE.mp3', 'b/Hello Adele KARAOKE.mp3')).toEqual([['review', 'review']]);
});

test('a whole song goes before an excerpt on a better channel, and a Short is not taken at all', () => {
  const title = 'Adele - Hello (Karaoke)';
  const videos = [
    { title, rank: 0, isShort: true },
    { title: `${title} #shorts`, rank: 0 },
    { title, rank: 0, duration: 40 },
    { title, rank: 1, duration: 290 },
  ];
  const { songs } = matchVideos([{ artist: 'Adele', title: 'Hello' }], videos, { threshold: 85 });
  expect(songs[0]?.videos).toEqual([videos[3], videos[2]]);
});
