import type { Song } from '#libs/songs';
import type { Random } from './random.js';

type Respelling = (song: Song, random: Random) => Song;

const inBoth =
  (change: (text: string) => string): Respelling =>
  ({ artist, title }) => ({ artist: change(artist), title: change(title) });
const inTitle =
  (change: (text: string, random: Random) => string): Respelling =>
  (song, random) => ({ ...song, title: change(song.title, random) });
const inArtist =
  (change: (text: string, random: Random) => string): Respelling =>
  (song, random) => ({ ...song, artist: change(song.artist, random) });

const GUESTS = ['Nicki Minaj', 'Pitbull', 'Sia', 'Lil Wayne'];
const KEY_ROWS = 'qwertyuiop asdfghjkl zxcvbnm';

/** One letter dropped, doubled, swapped with the next, or replaced by its neighbour on the keyboard. */
function typo(text: string, random: Random): string {
  const places = [...text.matchAll(/(?<=[a-z])[a-z](?=[a-z])/gi)].map(({ index }) => index);
  if (places.length === 0) return text;
  const at = random.pick(places);
  const [letter, next] = [text.charAt(at), text.charAt(at + 1)];
  const key = KEY_ROWS.indexOf(letter.toLowerCase());
  const neighbour = KEY_ROWS.charAt(key + 1).trim() || KEY_ROWS.charAt(key - 1);
  const slips = [next, letter + letter + next, next + letter, neighbour + next];
  return text.slice(0, at) + random.pick(slips) + text.slice(at + 2);
}

/** The ways in which real libraries write one song. */
const RESPELLINGS: Readonly<Record<string, Respelling>> = {
  'upper case': inBoth((text) => text.toUpperCase()),
  'no punctuation': inBoth((text) => text.replace(/['.,!?]/g, '')),
  'apostrophe as space': inTitle((text) => text.replaceAll("'", ' ')),
  'no accents': inBoth((text) => text.normalize('NFD').replace(/\p{M}/gu, '')),
  'and for &': inBoth((text) =>
    text.includes('&') ? text.replace('&', 'and') : text.replace(/ and /i, ' & '),
  ),
  "in' for ing": inTitle((text) => text.replace(/(?<=\w{2})ing\b/, "in'")),
  'article last': inBoth((text) => text.replace(/^The ([^(]+)$/, '$1, The')),
  'no article': inArtist((text) => text.replace(/^The /, '')),
  'surname first': inArtist((text) => text.replace(/^(?!The )(\p{L}+(?: \p{L}+)?) (\p{L}+)$/u, '$2, $1')),
  'guest in artist': inArtist(
    (text, random) => `${text} ${random.pick(['feat.', 'ft', 'Featuring'])} ${random.pick(GUESTS)}`,
  ),
  'guest in title': inTitle((text, random) => `${text} (feat. ${random.pick(GUESTS)})`),
  'karaoke suffix': inTitle(
    (text, random) => text + random.pick([' (Karaoke Version)', ' [Karaoke]', ' - Karaoke']),
  ),
  'no brackets': inTitle((text) => text.replace(/^\((.+?)\)/, '$1')),
  'typo in title': inTitle(typo),
  'typo in artist': inArtist(typo),
};

const NAMES = Object.keys(RESPELLINGS);

/** The song under one or two respellings that change it, and their names. */
export function respell(song: Song, random: Random): { song: Song; ways: string[] } {
  const wanted = random.fraction() < 0.3 ? 2 : 1;
  const ways: string[] = [];
  let current = song;
  for (let tries = 0; ways.length < wanted && tries < 100; tries++) {
    const way = random.pick(NAMES);
    const isRepeat = ways.some((earlier) => earlier.split(' ')[0] === way.split(' ')[0]);
    const changed = isRepeat ? current : (RESPELLINGS[way]?.(current, random) ?? current);
    if (changed.artist !== current.artist || changed.title !== current.title) ways.push(way);
    current = changed;
  }
  return { song: current, ways };
}
