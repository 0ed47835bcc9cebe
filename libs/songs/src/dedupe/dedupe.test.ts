import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { copiesIn } from './copies.js';
import { dedupe, mp3OnlyIn, needsReview, skipListOf } from './dedupe.js';

const entry = (name, path) => ({ artist: name.split(' / ')[0], title: name.split(' / ')[1], path });

/** What becomes of two files with these names. */
function verdictOn(first, second, options?) {
  const groups = dedupe(copiesIn([entry(first, 'a.mp4'), entry(second, 'b.mp3')]), options);
  return skipListOf(groups).length > 0 ? 'copy' : groups.some(needsReview) ? 'review' : 'apart';
}

function fatesOf(paths, options?) {
  const groups = dedupe(copiesIn(paths.map((path) => entry('Adele / Hello', path))), options);
  return Object.fromEntries(groups.flat().flatMap(({ paths, fate }) => paths.map((path) => [path, fate])));
}

describe('names', () => {
  test.each([
    ['copy', 'The Who / The Seeker', 'Who, The / Seeker, The'],
    ['copy', 'Billy Ray Cyrus / Achy Breaky Heart', 'CYRUS, BILLY RAY / achy breaky heart (Karaoke Version)'],
    ['copy', "Journey / Don't Stop Believin'", 'Journey / Dont Stop Believing'],
    ['copy', 'Beyoncé feat. Jay-Z / Crazy in Love', 'Beyonce / Crazy In Love'],
    ['copy', 'Beyoncé & Jay Z / Crazy in Love', 'Beyonce / Crazy In Love (ft. Jay-Z)'],
    ['copy', 'Usher, Alicia Keys / My Boo', 'Alicia Keys and Usher / My Boo'],
    ['copy', 'Tom Petty & The Heartbreakers / Refugee', 'Petty, Tom / Refugee'],
    ['copy', 'P!nk / So What', 'Pink / So What?'],
    ['copy', 'AC/DC / T.N.T.', 'ACDC / TNT'],
    ['copy', 'Queen / Bohemian Rhapsody', 'Queen / Bohemian Rapsody'],
    ['copy', 'Whitney Houston / Greatest Love', 'Whitney Huoston / Greatest Love'],
    ['copy', "Stones / (I Can't Get No) Satisfaction", 'Stones / Satisfaction'],
    ['copy', 'Pink Floyd / The Wall (Part 2)', 'Pink Floyd / The Wall, Pt. II'],
    ['copy', 'Adele / Hello (Live)', 'Adele / Hello - Live Version'],
    ['copy', 'Queen / Innuendo', 'Queen / Innuendo - 2011 Remaster'],
    ['copy', 'YOASOBI / アイドル', 'ＹＯＡＳＯＢＩ / ｱｲﾄﾞﾙ'],
    ['apart', 'Adele / Hello', 'Lionel Richie / Hello'],
    ['apart', 'Blur / Tender', 'Blue / Tender'],
    [
      'apart',
      'Pink Floyd / Another Brick in the Wall Part 1',
      'Pink Floyd / Another Brick in the Wall Part 2',
    ],
    ['apart', 'Metallica / The Unforgiven', 'Metallica / The Unforgiven II'],
    ['apart', 'Barry Manilow / Mandy', 'Barry Manilow / Sandy'],
    ['apart', 'Robbie Williams / Angel', 'Robbie Williams / Angels'],
    ['apart', 'Ed Sheeran / +', 'Ed Sheeran / ÷'],
    ['apart', 'Adele / Hello', 'Adele / Hello (Duet)'],
    ['apart', 'Adele / Hello', 'Adele (Duet) / Hello'],
    ['apart', 'Adele / Hello', 'Adele / Hello [Live]'],
    ['apart', 'Adele / Hello', 'Adele / Hello - Acoustic'],
    ['apart', 'Adele / Hello', 'Adele / Hello (Club Remix)'],
    ['apart', 'Adele / Hello', 'Adele / Hello (Lower Key)'],
    ['apart', 'Adele / Hello (+2)', 'Adele / Hello (-2)'],
    ['apart', 'Adele / Hello (Key of A)', 'Adele / Hello (Key of C)'],
    ['review', 'Britney Spears / Stronger', 'Britney Spears / Stranger'],
    ['review', 'Bryan Adams / Wonderwall', 'Ryan Adams / Wonderwall'],
    ['review', 'Kenny Rogers / Islands', 'Kenny Rogers & Dolly Parton / Islands'],
    ['review', 'Sia feat. Sean Paul / Cheap Thrills', 'Sia feat. Nicky Jam / Cheap Thrills'],
    ['review', 'Frank Sinatra / Witchcraft', 'Frank Sinatra / Witchcraft (with Anita Baker)'],
  ])('%s: %s and %s', (verdict, first, second) => {
    expect([verdictOn(first, second), verdictOn(second, first)]).toEqual([verdict, verdict]);
  });

  test('a threshold of 100 forgives no misspelling, but still other ways of writing', () => {
    expect(verdictOn('Queen / Bohemian Rhapsody', 'Queen / Bohemian Rapsody', { threshold: 100 })).toBe(
      'apart',
    );
    expect(verdictOn('The Who / 5:15', 'WHO, THE / 5.15', { threshold: 100 })).toBe('copy');
  });

  test('a misspelling that is near two songs does not join them', () => {
    const names = ['Stronger', 'Strnger', 'Stranger'].map((title, at) =>
      entry(`Britney Spears / ${title}`, `${at}.mp3`),
    );
    const groups = dedupe(copiesIn(names));
    expect(groups.map(needsReview)).toEqual([true]);
    expect(skipListOf(groups)).toEqual([]);
  });

  test.each([
    ['Hello (Duet).mp3', 'keep'],
    ['Adele - Hello - Live.mp3', 'keep'],
    ['Hello (Part 2).mp3', 'keep'],
    ['Hello (2).mp3', 'skip'],
    ['Adele - Hello - Sing King.mp3', 'skip'],
  ])('beside the plain song, a file with its title that is named %s is to %s', (path, fate) => {
    expect(fatesOf(['Hello.mp4', path])).toEqual({ 'Hello.mp4': 'keep', [path]: fate });
  });

  test('a title that sounds like a version is none, behind a disc code either', () => {
    const paths = ['a.mp4', 'SF001-01 - Billy Joel - Piano Man.mp3'];
    const groups = dedupe(copiesIn(paths.map((path) => entry('Billy Joel / Piano Man', path))));
    expect(skipListOf(groups)).toMatchObject([{ path: paths[1] }]);
  });
});

describe('what is kept', () => {
  const channels = ['Sing King', 'KaraFun'];

  test.each([
    [{ 'a.cdg': 'skip', 'b.mp3': 'keep' }],
    [{ 'b.mp3': 'skip', 'C:\\x\\a.CDG': 'keep', 'c:/x/A.mp3': 'keep' }],
    [{ 'b.mp3': 'skip', 'a.zip': 'keep' }],
    [{ 'a.cdg': 'skip', 'a.mp3': 'skip', 'a.mp4': 'keep' }],
    [{ 'KaraFun Karaoke/a.mp4': 'skip', 'x/a.mp4': 'skip', 'z://@SingKingKaraoke\\2020\\a.mp4': 'keep' }],
    [{ 'x/a.mp4': 'review', 'y/a.mp4': 'review', 'a.mp3': 'skip' }],
  ])('%j', (fates) => {
    expect(fatesOf(Object.keys(fates), { channels })).toEqual(fates);
  });

  test('several copies may be kept', () => {
    const fates = { 'x/a.mp4': 'keep', 'y/a.mp4': 'keep', 'a.mp3': 'skip' };
    expect(fatesOf(Object.keys(fates), { keep: 2 })).toEqual(fates);
  });

  test('a decision holds only while the copy that it keeps is in the library', () => {
    const decisions = [{ keep: ['b.mp3'], skip: ['a.mp4'] }];
    expect(fatesOf(['a.mp4', 'b.mp3'], { decisions })).toEqual({ 'a.mp4': 'skip', 'b.mp3': 'keep' });
    expect(fatesOf(['a.mp4'], { decisions })).toEqual({ 'a.mp4': 'keep' });
  });

  test('a song with a video or a CDG is not MP3 only', () => {
    const entries = [
      entry('A / One', '1.mp3'),
      entry('A / Two', '2.mp3'),
      entry('A / Two', '2.cdg'),
      entry('A / Six', '6.mp3'),
      entry('A / Six', '6.mp4'),
    ];
    expect(mp3OnlyIn(dedupe(copiesIn(entries))).map(({ path }) => path)).toEqual(['1.mp3']);
  });

  test('in any library, no path is skipped twice and no song loses its last copy', () => {
    const name = fc.constantFrom(
      'Adele / Hello',
      'ADELE / Helo',
      'Adele / Hello (Live)',
      'Adele & Sia / Hello',
      'Sia / Hello',
    );
    const path = fc.stringMatching(/^(x|y|KaraFun)\/[abc]\.(mp4|mp3|cdg|zip)$/);
    fc.assert(
      fc.property(fc.array(fc.tuple(name, path), { maxLength: 20 }), (rows) => {
        const groups = dedupe(copiesIn(rows.map(([song, file]) => entry(song, file))), { channels });
        const skipped = skipListOf(groups).map((skip) => skip.path);
        expect(new Set(skipped).size).toBe(skipped.length);
        for (const group of groups)
          expect(group.some(({ paths }) => !paths.some((file) => skipped.includes(file)))).toBe(true);
      }),
      { seed: 8, numRuns: 200 },
    );
  });
});
