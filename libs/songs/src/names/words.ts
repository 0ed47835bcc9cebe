import { decodeHTMLStrict } from 'entities';
import { foldChinese } from '#libs/text';

const LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
};

const NUMBERS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');

/** Ways to write one word, and the way in which it is compared. */
const SPELLINGS = new Map([
  ...NUMBERS.map((word, value): [string, string] => [word, String(value)]),
  ...Object.entries({
    ii: '2',
    iii: '3',
    iv: '4',
    pt: 'part',
    vol: 'volume',
    n: 'and',
    u: 'you',
    ur: 'your',
  }),
  ...Object.entries({ mr: 'mister', dr: 'doctor', jr: 'junior', bros: 'brothers', vs: 'versus', ok: 'okay' }),
  ...Object.entries({ til: 'till', thru: 'through', tonite: 'tonight', luv: 'love', xmas: 'christmas' }),
]);

/** Most names are just words and single spaces, and need none of the work below. */
const PLAIN = /^[A-Za-z]+(?: [A-Za-z]+)*$/;

/** Undoes what sites and file systems do to a name: entities, twice escaped or once, and stray white space. */
export function tidy(text: string): string {
  if (PLAIN.test(text)) return text;
  const decoded = text.includes('&') ? decodeHTMLStrict(decodeHTMLStrict(text)) : text;
  return decoded
    .normalize('NFC')
    .replace(/[\u200b\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The words of a name, free of case, accents, punctuation, traditional characters and the usual respellings. */
export function wordsOf(text: string): string[] {
  const words = PLAIN.test(text) ? text.toLowerCase().split(' ') : wordsAmidMarks(text);
  return words.map((word) => SPELLINGS.get(word) ?? word);
}

function wordsAmidMarks(text: string): string[] {
  const words = unaccented(text.replace(/(?<=\p{L})!(?=\p{L})/gu, 'i').toLowerCase())
    .replace(/(?<=\p{L})\$|\$(?=\p{L})/gu, 's')
    .replace(/(?<=\p{L})['’`]n['’`](?=\p{L})|[&+]/gu, ' and ')
    .replace(/(?<![\p{L}\d])(?:\p{L}\. ?)+\p{L}(?![\p{L}\d])/gu, (initials) => initials.replace(/\W/g, ''))
    .replace(/['’‘`´ʼ]|(?<=\d),(?=\d{3})/g, '')
    .match(/[\p{L}\p{M}]+|\p{N}+/gu);
  return words ?? [];
}

/** Words as one string, so that `Meat Loaf` is `Meatloaf` and `Believing` is `Believin'`. */
export function squash(words: readonly string[]): string {
  return words.reduce((joined, word) => joined + clipped(word), '');
}

function clipped(word: string): string {
  if (word === 'and') return 'n';
  return word.length > 4 && word.endsWith('ing') ? word.slice(0, -1) : word;
}

function unaccented(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return foldChinese(text)
    .replaceAll('´', "'")
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\ufe0f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[ßæœøłđı]/g, (letter) => LETTERS[letter] ?? letter);
}

/** `Who, The` as `The Who`. */
export function withArticleFirst(name: string): string {
  return name.replace(/^([^()]+), ?(the|an?)(?=$| [([&]| and | f(?:ea)?t)/i, '$2 $1');
}
