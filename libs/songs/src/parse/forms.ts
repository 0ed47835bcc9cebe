import { isCommonWord, isWord } from '../names/dictionary.js';
import { BRACKETS, isAllNoise, KARAOKE, kindOfRemark, SAYS_KARAOKE } from '../names/remarks.js';
import { wordsOf } from '../names/words.js';
import { trimEnds, withoutSuffix } from './noise.js';
import type { Reading } from './reading.js';

const IN_THE_STYLE_OF =
  /^(.+?)[\s([-]+(?:in the style of|(?:as )?made (?:famous|popular) by|originally performed by|as popularized by)\s+(.+)$/i;
const SEPARATOR = /\s*[|｜]\s*| [-–—]+ |(?<=\S)[-–—] | [–—]| -(?=\p{L})|\s?: | • | ~ /gu;
const KARAOKE_FIRST = new RegExp(`^(?:${KARAOKE}) `, 'i');

/** What stands in the artist's place for a song that has none. */
const NO_ARTIST = /^(?:traditional|trad\.|various artists|public domain|nursery rhyme)$/i;

/**
 * Tries the forms, from the one that says most. `name` is free of noise in brackets.
 * `saysSong` is whether it had a word such as karaoke or lyrics, without which the loosest forms are not tried.
 */
export function readForms(name: string, saysSong: boolean): Reading {
  return styled(name) ?? separated(name) ?? hyphenated(name, saysSong) ?? unseparated(name, saysSong);
}

/** `Title in the Style of "Artist"` */
function styled(name: string): Reading | undefined {
  const [, title, credit] = IN_THE_STYLE_OF.exec(name) ?? [];
  if (!title || !credit) return undefined;
  const quoted = /^["“](.+?)["”]/.exec(credit)?.[1];
  const artist = quoted ?? withoutSuffix(credit.split(/ [|–-] /)[0] ?? '').replace(/^([^([]*)[)\]].*/, '$1');
  const plainTitle = title.replace(/^karaoke(?: version| video)?\s*[:-] (?:sing )?/i, '');
  return { song: { artist, title: withoutSuffix(plainTitle) }, others: [] };
}

interface Side {
  readonly text: string;
  /** What stands between it and the side before. */
  readonly after: string;
}

function separated(name: string): Reading | undefined {
  const all = sidesOf(name).filter(
    ({ text }, at) => !(isAllNoise(text) && (at > 1 || SAYS_KARAOKE.test(text))),
  );
  const branded = all.length > 2 && SAYS_KARAOKE.test(all[0]?.text ?? '');
  const [first, second, ...rest] = branded ? all.slice(1) : all;
  if (!first || !second) return undefined;

  const prefixed = KARAOKE_FIRST.test(first.text);
  const left = withoutSuffix(prefixed ? first.text.replace(/^\S+ /, '') : first.text);
  const right = withoutSuffix(second.text);
  if (!left || !right) return undefined;
  const tail = rest.flatMap(tailOf).join('');

  // KaraFun writes `Title - Artist | Karaoke Version | KaraFun`.
  const titleFirst =
    prefixed ||
    / KaraFun$| - Piano Karaoke Instrumental/i.test(name) ||
    (/\S karaoke$/i.test(first.text) && !SAYS_KARAOKE.test(second.text)) ||
    /[|｜:]/.test(second.after) ||
    NO_ARTIST.test(right) ||
    isShoutedTitle(left, right, branded);
  const unsure = !titleFirst && isSentenceBeforeName(left, right);
  const [artist, title] = titleFirst || unsure ? [right, left] : [left, right];
  const others = [{ artist: title, title: artist + tail }];
  // `Artist - Show - Title`, or a label that the form does not know in front.
  for (const { text } of rest) others.push({ artist: left, title: text }, { artist: right, title: text });
  return { song: { artist, title: title + tail }, others, unsure };
}

/** What a third side adds to the title. After a bar, or with the word karaoke, it names the channel. */
function tailOf({ text, after }: Side): string[] {
  const kind = kindOfRemark(text);
  const plain = withoutSuffix(text.replace(/^karaoke /i, ''));
  if (kind === 'version' || kind === 'guests') return [` (${plain})`];
  return SAYS_KARAOKE.test(text) || /[|｜]/.test(after) ? [] : [`${after}${plain}`];
}

/** Splits at separators outside brackets. A colon separates only where nothing stronger does. */
function sidesOf(name: string): Side[] {
  const masked = name.replace(BRACKETS, (remark) => '_'.repeat(remark.length));
  const marks = [...masked.matchAll(SEPARATOR)];
  const dashed = marks.some(({ 0: mark, index }) => /[-–—]/.test(mark) && !isAllNoise(name.slice(index)));
  const cuts = marks.filter(([mark]) => !(dashed && mark.includes(':')));
  return [{ 0: '', index: 0 }, ...cuts]
    .map(({ 0: after, index }, at) => ({
      after,
      text: name.slice(index + after.length, cuts[at]?.index).trim(),
    }))
    .filter(({ text }) => text !== '');
}

/** `MY WAY - Frank Sinatra`, but not `ABBA - Waterloo`. */
function isShoutedTitle(left: string, right: string, branded: boolean): boolean {
  if (/\p{Ll}/u.test(left.replace(BRACKETS, '')) || !/\p{Lu}/u.test(left)) return false;
  const words = wordsOf(left);
  const isPhrase = words.length > 1 && words.every(isWord);
  return branded || (isPhrase && /\p{Ll}/u.test(right) && !wordsOf(right).every(isWord));
}

const SENTENCE =
  /^(?:i|i'm|i'll|it's|don't|can't|like an?|when|if|how|what|why) | (?:i|me(?! the )|you|your|my)\b/i;

/** `Like a Prayer - Madonna`: everyday words that speak of someone, and then a short name that is no word. */
function isSentenceBeforeName(left: string, right: string): boolean {
  if (!SENTENCE.test(left) || SENTENCE.test(right)) return false;
  const [phrase, name] = [wordsOf(left.replace(/['’]\w+/g, '')), wordsOf(right)];
  const isEveryday = (word: string) => word.length < 4 || isWord(word);
  return phrase.length > 2 && name.length < 4 && phrase.every(isEveryday) && !name.every(isEveryday);
}

/** `Artist-Title`. A hyphen inside a name, as in `Blink-182` or `Jay-Z`, has a number or a single letter beside it. */
function hyphenated(name: string, saysSong: boolean): Reading | undefined {
  const sides = name.split(/(?<=[\p{L}\d]{2})-(?=\p{L}{2}|[AI] )/u);
  const isOtherForm = /["“]| by |KARAOKE$/.test(name);
  return saysSong && sides.length === 2 && !isOtherForm ? separated(sides.join(' - ')) : undefined;
}

/** `Title by Artist`, `Artist "Title"` and `Title Artist KARAOKE` */
function unseparated(name: string, saysSong: boolean): Reading {
  const plain = withoutSuffix(name.replace(/^karaoke\b/i, ''));
  const words = plain.split(' ');
  const cutAt = (at: number) => ({ title: words.slice(0, at).join(' '), artist: words.slice(at).join(' ') });
  const cuts = words.slice(1, 30).map((_, at) => cutAt(at + 1));
  const others = cuts.flatMap((cut) => [cut, { artist: cut.title, title: cut.artist }]);

  const [, singer, song] = /^["“](.+)["”] \((.+)\)$/.exec(plain) ?? [];
  if (singer && song)
    return { song: { artist: singer, title: song }, others: [{ artist: song, title: singer }] };
  const [, before = '', quoted, after = ''] = /^(.*?)["“](.+?)["”](?: by)?(.*)$/.exec(plain) ?? [];
  if (quoted) return { song: { title: quoted, artist: trimEnds(before) || trimEnds(after) }, others };
  const [, band, single] = /^(.+?) ['‘](.+)['’](?: official\b.*| M\/?V)?$/i.exec(plain) ?? [];
  if (band && single && saysSong) return { song: { artist: band, title: single }, others };
  const [, title, artist] = /^(.+) by (?!me$|you$|my |your )(.+)$/.exec(plain) ?? [];
  if (title && artist && saysSong) return { song: { artist, title }, others };
  const halves = plain.split('-');
  if (halves.length === 2) others.push({ artist: halves[0] ?? '', title: halves[1] ?? '' });

  const guessable = words.length > 1 && /[^|:\s-] (?:KARAOKE(?: VERSION)?|(?<!['’] )[Kk]araoke)$/.test(name);
  if (guessable) return { song: cutAt(startOfArtist(words)), others, unsure: true };
  return { song: undefined, others, unsure: true, titleAlone: plain };
}

/** A guess, for when no list knows the song: most artists have two words, and few of them are everyday words. */
function startOfArtist(words: readonly string[]): number {
  const shouted = words.findIndex((word) => /\p{Ll}/u.test(word));
  if (shouted > 0 && (words[shouted - 1]?.length ?? 0) > 1) return shouted;

  const isEveryday = (at: number) =>
    wordsOf(words[at] ?? '').every((word) => isCommonWord(word) || /^\d/.test(word));
  const last = words.length - 1;
  let start = last === 1 || (isEveryday(last - 1) && !isEveryday(last)) ? last : last - 1;
  while (start > 2 && /^(?:&|feat\.?|ft\.?)$/i.test(words[start - 1] ?? '')) start = Math.max(1, start - 3);
  return start > 1 && /^the$/i.test(words[start - 1] ?? '') ? start - 1 : start;
}
