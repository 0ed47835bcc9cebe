import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { KnownSongs } from './known-songs.js';
import { parseSong, readSong } from './parse-song.js';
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
  ['Queen - Innuendo - SF215 - 05.mp3', 'Queen', 'Innuendo'],
  ['ZPBX2-6-08 - Queen - Innuendo.mp3', 'Queen', 'Innuendo'],
  ['Queen - SC8125-03 - Innuendo [SC].zip', 'Queen', 'Innuendo'],
  ['Karaoke♬ Innuendo - Queen 【No Guide Melody】 Instrumental', 'Queen', 'Innuendo'],
  ["Queen 'Innuendo' Official Video", 'Queen', 'Innuendo'],
  ['『青い灯台』星の歌 / ときのそら【歌ってみた】', 'ときのそら', '星の歌'],
  ['TVアニメ「青い灯台」OP 星の歌 covered by ときのそら', 'ときのそら', '星の歌'],
  ['【歌ってみた】星の歌(Star Song)/灯台P【ときのそら】', 'ときのそら', '星の歌'],
  ['【カラオケ】星の歌 / Aimer【キー+2】', 'Aimer', '星の歌 (キー+2)'],
  ['[TJ노래방] 좋은날 - IU / TJ Karaoke', 'IU', '좋은날'],
  ['[TJ노래방 / 남자키] 등대(푸른바다OST) - 성시경 / TJ Karaoke', '성시경', '등대 (남자키)'],
  ['[멜로디제거] 등대 - 성시경 (KY.12345) / KY KARAOKE', '성시경', '등대'],
  ['[MV] IU(아이유) _ Lighthouse(등대)', 'IU', 'Lighthouse'],
  ["BTS (방탄소년단) '등대 (Lighthouse)' Official MV", 'BTS', '등대'],
  ['성시경 - 등대 (Live) [가사/Lyrics]', '성시경', '등대 (Live)'],
  ['등대 [灯台 / Vaundy]ㅣ성시경(Sung Si Kyung) x 아이유 IU Cover', '성시경 x 아이유', '등대'],
  ['周杰倫 Jay Chou《燈塔》KTV 伴奏', '周杰倫', '燈塔'],
  ['周杰倫 Jay Chou【燈塔 Lighthouse】Official MV', '周杰倫', '燈塔'],
  ['(伴奏版) 你的灯塔 - 林俊杰【海风吹过 我还在等】', '林俊杰', '你的灯塔'],
  ['燈塔 林俊傑 KTV 去人聲', '林俊傑', '燈塔'],
  ['A-Lin - 燈塔 (女聲版)『海風吹過』【動態歌詞】♪', 'A-Lin', '燈塔 (女聲版)'],
  ['林俊傑JJ Lin [ 燈塔The Lighthouse ] Official Music Video', '林俊傑', '燈塔'],
  ['林俊傑 - 燈塔 Lighthouse (唱片 official HD 官方版MV)', '林俊傑', '燈塔'],
  ['【青海】片尾曲《燈塔》林俊傑 Cover', '林俊傑', '燈塔'],
  ['星の歌 / ときのそら AZKi (cover)', 'ときのそら AZKi', '星の歌'],
  ['Li-2c - 燈塔 (Cover: 林俊傑)【動態歌詞】', 'Li-2c', '燈塔'],
  ['林俊傑 & 蔡依林 我們的燈塔《歌詞》', '林俊傑 & 蔡依林', '我們的燈塔'],
  ['アンダーカバー - ときのそら(cover)', 'ときのそら', 'アンダーカバー'],
  ['Radio Ga Ga (Karaoke) - Queen', 'Queen', 'Radio Ga Ga'],
  ['When You Believe - Mariah Carey (Karaoke)', 'Mariah Carey', 'When You Believe'],
  ['Bring Me the Horizon - Drown', 'Bring Me the Horizon', 'Drown'],
  ['Queen - Innuendo - SOKC-0036 (KARAOKE).zip', 'Queen', 'Innuendo'],
  ['Lopenash-002 - Queen - Innuendo.mp4', 'Queen', 'Innuendo'],
  ['(SDK) Queen - Innuendo.cdg', 'Queen', 'Innuendo'],
  ['311 - Amber - Rock Solid Karaoke.zip', '311', 'Amber'],
  ['《燈塔》林俊傑 青海動畫片尾曲', '林俊傑', '燈塔'],
  ['林俊傑-燈塔-男生版【動態歌詞】', '林俊傑', '燈塔 (男生版)'],
  ['刘德华-灯塔(MTV)-国语-123456.mkv', '刘德华', '灯塔'],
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
  '周杰倫 - 經典串燒 KTV',
  '성시경 - 노래 모음',
  '今天 去看海',
  '燈塔-伴奏',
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

test.each([
  ['Rolling in the Deep Adele KARAOKE', true],
  ['燈塔 林俊傑 KTV', true],
  ['【灯台】星の歌【歌ってみた】', true],
  ['Adele - Hello (Karaoke)', undefined],
  ['林俊傑《燈塔》KTV', undefined],
])('whether %s is unsure: %s', (text, unsure) => {
  expect(readSong(text)).toHaveProperty('title');
  expect(readSong(text)?.unsure).toBe(unsure);
});

test('a wanted list confirms a guess, and finds a name in its other script', () => {
  const wanted = [
    { artist: '林俊杰', title: '灯塔' },
    { artist: 'IU', title: 'Lighthouse' },
  ];
  const known = new KnownSongs(wanted);
  expect(readSong('燈塔 林俊傑 KTV', { known })).toEqual({ artist: '林俊傑', title: '燈塔' });
  expect(readSong('아이유(IU) - 등대 (Lighthouse)', { known })).toEqual(wanted[1]);
});

test.each([
  ['Hello - Adele', { channel: 'AdeleVEVO' }, { artist: 'Adele', title: 'Hello' }],
  ['Hello', { channel: 'Adele - Topic' }, { artist: 'Adele', title: 'Hello' }],
  ['星の歌 歌ってみた', { channel: 'ときのそら' }, { artist: 'ときのそら', title: '星の歌', unsure: true }],
  ['Hello (Karaoke)', { channel: 'Sing King' }, null],
  ['A day at the sea', { channel: 'Adele' }, null],
  ['Hello', { credit: { artist: 'Adele', title: 'Hello' } }, { artist: 'Adele', title: 'Hello' }],
  [
    'Adele - Hello (Live)',
    { credit: { artist: 'Adele', title: 'Hello' } },
    { artist: 'Adele', title: 'Hello (Live)' },
  ],
  [
    'Hello - Adele (Karaoke)',
    { credit: { artist: 'Sing King', title: 'Hello' } },
    { artist: 'Adele', title: 'Hello' },
  ],
  [
    'At the sea',
    { credit: { artist: 'Adele', title: 'Hello' } },
    { artist: 'Adele', title: 'Hello', unsure: true },
  ],
])('reads %s with %j', (text, context, song) => {
  expect(readSong(text, context)).toEqual(song);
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
    ...'- |/:()[]【】「」『』《》"&,.#@_ㅣ'.split(''),
    ...'林俊傑|燈塔|KTV|등대|노래방|cover| covered by '.split('|'),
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
