import { toHiragana, toRomaji } from 'wanakana';

/** The kana that draw out each vowel. Romaji is as often typed without them: ramen, raamen, tokyo. */
const LENGTHENERS: Readonly<Record<string, string>> = {
  a: 'ーあぁ',
  i: 'ーいぃ',
  u: 'ーうぅ',
  e: 'ーえぇい',
  o: 'ーおぉう',
};

/** Kana that are, or can be, spoken alike. */
const ALIKE: Readonly<Record<string, string>> = {
  わ: 'わは',
  お: 'おを',
  え: 'えへ',
  ず: 'ずづ',
  じ: 'じぢ',
};

/** What these spell in loanwords, beside what they spell in Japanese words. */
const LOAN_SOUNDS = { ti: 'てぃ', di: 'でぃ', tu: 'とぅ', du: 'どぅ' };

const HIRAGANA = Array.from({ length: 86 }, (_, index) => String.fromCharCode('ぁ'.charCodeAt(0) + index));
const LENGTHENERS_OF = new Map(HIRAGANA.map((kana) => [kana, LENGTHENERS[toRomaji(kana).slice(-1)] ?? '']));

/** One beat of a word. */
export interface Sound {
  /** Each kana that it may be written as. */
  readonly kana: string;
  /** Each kana that may draw it out. */
  readonly lengtheners: string;
  /** Whether it was typed long, and so must be. */
  readonly long: boolean;
}

export function lengthens(kana: string, next: string): boolean {
  return LENGTHENERS_OF.get(kana)?.includes(next) ?? false;
}

/** The ways to read a folded word as Japanese. One beat alone would be found in nearly every text. */
export function readings(word: string): Sound[][] {
  if (!/^[a-z]+$/.test(word)) return [];
  const plain = word
    .replaceAll('l', 'r')
    .replaceAll('tch', 'cch')
    .replace(/m(?=[bp])/g, 'n');
  const spellings = new Set([
    toHiragana(plain),
    toHiragana(plain.replace(/(?<=[aeiou])n(?=y)/g, "n'"), { customKanaMapping: LOAN_SOUNDS }),
  ]);
  return [...spellings]
    .filter((kana) => !/[a-z]/.test(kana))
    .map(soundsOf)
    .filter((sounds) => sounds.length > 1);
}

function soundsOf(spelling: string): Sound[] {
  const sounds: Sound[] = [];
  for (let at = 0; at < spelling.length; at++) {
    const kana = spelling.charAt(at);
    const long = at + 1 < spelling.length && lengthens(kana, spelling.charAt(at + 1));
    sounds.push({ kana: ALIKE[kana] ?? kana, lengtheners: LENGTHENERS_OF.get(kana) ?? '', long });
    if (long) at++;
  }
  return sounds;
}
