import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { KnownSongs } from './known-songs.js';
import { parseSong } from './parse-song.js';
import { applyTemplate, faultOfTemplate } from './template.js';

const SEEDED = { seed: 8, numRuns: 300 };

test.each([
  ['Queen - Radio Ga Ga (Karaoke Version)', 'Queen', 'Radio Ga Ga'],
  ['Queen – Radio Ga Ga - Karaoke - Instrumental with lyrics', 'Queen', 'Radio Ga Ga'],
  ['Queen - Radio Ga Ga Karaoke', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga | Queen', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga Karaoke | Queen Karaoke Version', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga - Queen | Karaoke Version | KaraFun', 'Queen', 'Radio Ga Ga'],
  ['Karaoke Radio Ga Ga - Queen *', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga : Queen | Karaoke with Lyrics', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga in the Style of &quot;Queen&quot; with lyrics (no lead vocal)', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga (Originally Performed by Queen) [Karaoke Version]', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga Karaoke - Queen', 'Queen', 'Radio Ga Ga'],
  ['Karaokê Radio Ga Ga - Queen', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga - Queen | Versión Karaoke | KaraFun', 'Queen', 'Radio Ga Ga'],
  ['Radio Ga Ga - Queen   Karaoke Version   KaraFun.mp4', 'Queen', 'Radio Ga Ga'],
  ['Queen - Radio Ga Ga (Karaokê HQ)---a1B2c3D4e5F.mp4', 'Queen', 'Radio Ga Ga'],
  ['Queen - Radio Ga Ga (Karaoke) w/ Lyrics', 'Queen', 'Radio Ga Ga'],
  ['Queen - Radio Ga Ga Lyrics Video', 'Queen', 'Radio Ga Ga'],
  ['Queen -Radio Ga Ga- Karaoke', 'Queen', 'Radio Ga Ga'],
  ['Queen-Radio Ga Ga+lyrics', 'Queen', 'Radio Ga Ga'],
  ['Blink-182-All the Small Things (Karaoke)', 'Blink-182', 'All the Small Things'],
  ['"Queen" (Radio Ga Ga) - Karaoke', 'Queen', 'Radio Ga Ga'],
  ['Shape of You Ed Sheeran KARAOKE', 'Ed Sheeran', 'Shape of You'],
  ['Rolling in the Deep Adele KARAOKE', 'Adele', 'Rolling in the Deep'],
  ['Let It Be The Beatles KARAOKE', 'The Beatles', 'Let It Be'],
  ['MY WAY - Frank Sinatra (HD Karaoke)', 'Frank Sinatra', 'MY WAY'],
  ['Star Karaoke - DILAW - Maki (HD Karaoke).webm', 'Maki', 'DILAW'],
  ['Star Karaoke - WATERLOO - ABBA (HD Karaoke).webm', 'ABBA', 'WATERLOO'],
  ['Silent Night - Traditional (Karaoke)', 'Traditional', 'Silent Night'],
  ['Aquarius in the style of Hair (Broadway Version)', 'Hair (Broadway Version)', 'Aquarius'],
  ['Eminem, 2Pac - One Day', 'Eminem, 2Pac', 'One Day'],
  ['ABBA - Waterloo', 'ABBA', 'Waterloo'],
  ['AC/DC - T.N.T.', 'AC/DC', 'T.N.T.'],
  ['UB40 - Red Red Wine', 'UB40', 'Red Red Wine'],
  ['Blink-182 - Adam&#39;s Song', 'Blink-182', "Adam's Song"],
  ['311 - Amber', '311', 'Amber'],
  ['Catatonia - Karaoke Queen', 'Catatonia', 'Karaoke Queen'],
  ['Foo Fighters - Best of You', 'Foo Fighters', 'Best of You'],
  ['Adele - Hello (Lower Key Karaoke)', 'Adele', 'Hello (Lower Key)'],
  ['Adele - Hello - Live', 'Adele', 'Hello (Live)'],
  ['Simon &amp;amp; Garfunkel - Cecilia', 'Simon & Garfunkel', 'Cecilia'],
  ['Calvin Harris feat. Rihanna - We Found Love', 'Calvin Harris feat. Rihanna', 'We Found Love'],
  ['Usher, Alicia Keys - My Boo', 'Usher, Alicia Keys', 'My Boo'],
  ['Earth, Wind & Fire - September', 'Earth, Wind & Fire', 'September'],
  ['SF215-05 - Who, The - Seeker, The', 'The Who', 'The Seeker'],
  ['SF215-05 Cyrus, Billy Ray - Achy Breaky Heart', 'Billy Ray Cyrus', 'Achy Breaky Heart'],
  [
    'z://CDG\\SC\\SC8125-03 - John, Elton & Kiki Dee (Duet) - True Love.cdg',
    'Elton John & Kiki Dee',
    'True Love (Duet)',
  ],
  ['/songs/03 - Queen - Radio Ga Ga [a1B2c3D4e5F].mp4', 'Queen', 'Radio Ga Ga'],
  ['a1B2c3D4e5F__Some Channel__Radio Ga Ga Karaoke _ Queen Karaoke Version.mp4', 'Queen', 'Radio Ga Ga'],
  ['【歌ってみた】夜に駆ける / ときのそら', 'ときのそら', '夜に駆ける'],
  ['【歌ってみた】KING / Sora', 'Sora', 'KING'],
  ['夜に駆ける - YOASOBI／Covered byときのそら【4K】', 'ときのそら', '夜に駆ける'],
  ['【Cover】夜に駆ける【ホロライブ/ときのそら】', 'ときのそら', '夜に駆ける'],
  ['ときのそら「星の歌」【Official Music Video】', 'ときのそら', '星の歌'],
])('reads %s', (text, artist, title) => {
  expect(parseSong(text)).toEqual({ artist, title });
});

test.each([
  '',
  'Welcome to our channel',
  'A behind-scenes tour',
  '2 HOURS NON STOP KARAOKE - PARTY MIX',
  'Top 50 Karaoke Songs of 2019 | Party Playlist',
  'MEGA HITS: Karaoke with Adele',
  'Queen - Greatest Hits (Full Album)',
  '【歌枠】朝まで歌う / ときのそら',
])('finds no song in %j', (text) => {
  expect(parseSong(text)).toBeNull();
});

test.each([
  ['Hallelujah - Pentatonix (Karaoke)', 'Pentatonix', 'Hallelujah'],
  ['Pentatonix | Hallelujah', 'Pentatonix', 'Hallelujah'],
  ['Daft Punk Medley - Pentatonix', 'Pentatonix', 'Daft Punk Medley'],
  ['Zombie Bad Wolves Club KARAOKE', 'Bad Wolves Club', 'Zombie'],
])('the wanted list settles %s', (text, artist, title) => {
  const known = new KnownSongs([
    { artist: 'Pentatonix', title: 'Hallelujah' },
    { artist: 'Bad Wolves Club', title: 'Zombie' },
  ]);
  expect(parseSong(text, { known })).toEqual({ artist, title });
});

test('a template goes before the usual forms, which serve where it does not fit', () => {
  const templates = ['[{*}] {title} - {artist}'];
  expect(parseSong('[KY 123] Hello - Adele (Karaoke)', { templates })).toEqual({
    artist: 'Adele',
    title: 'Hello',
  });
  expect(parseSong('Adele - Hello', { templates })).toEqual({ artist: 'Adele', title: 'Hello' });
  expect(['{title}', '{title}{artist}', ...templates].map(faultOfTemplate).map(Boolean)).toEqual([
    true,
    true,
    false,
  ]);
});

test('a template gives back the names that were put into it', () => {
  const name = fc.stringMatching(/^[A-Za-zİé歌]{1,12}$/);
  fc.assert(
    fc.property(name, name, (artist, title) => {
      expect(applyTemplate('<{title}> · {artist}!', `<${title}> · ${artist}!`)).toEqual({ artist, title });
    }),
    SEEDED,
  );
});

test('any text gives null, or a song with both of its names', () => {
  const piece = fc.constantFrom(
    ...'- |/:()[]【】「」"&,.#@'.split(''),
    ' - ',
    'a',
    'Karaoke',
    '歌ってみた',
    ' by ',
    ' in the style of ',
    '.mp4',
  );
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' })), (text) => {
      const song = parseSong(text);
      expect(song === null || (song.artist.trim() !== '' && song.title.trim() !== '')).toBe(true);
    }),
    SEEDED,
  );
});
