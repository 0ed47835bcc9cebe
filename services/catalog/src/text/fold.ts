// Folding is done here and not in Postgres, so that search is the same under every locale.

/** Scripts that put no spaces between words, and pictures. They are searched by the character. */
const UNSPACED = String.raw`(?=[\p{L}\p{M}\p{N}])[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Bopo}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]|\p{ExtPict}`;
const TOKEN = new RegExp(String.raw`(?:${UNSPACED})+|(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}])+`, 'gu');
const STARTS_UNSPACED = new RegExp(`^(?:${UNSPACED})`, 'u');

/** What sets the parts of a title apart: `【歌枠】Idol / YOASOBI (cover)` has four. */
const PART_BREAK = /[\p{Ps}\p{Pe}/|\n]|\s\p{Pd}\s/u;
/** Accents, and the invisible characters that only change how their neighbours are drawn. */
const IGNORED = /[\u0300-\u036f]|\p{Variation_Selector}|[\u00ad\u200c\u200d]/gu;
const KATAKANA = /[ァ-ヶヽヾ]/g;
const KATAKANA_TO_HIRAGANA = -0x60;

/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

/** Joins the parts of a folded text. */
export const BREAK = '|';

/** Takes away case, accents, width, and the difference between hiragana and katakana. */
function foldCharacters(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .normalize('NFC')
    .replace(/[ß-ς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) + KATAKANA_TO_HIRAGANA));
}

/**
 * The form in which texts are stored and compared: `| 歌枠 | idol | yoasobi | cover |`.
 * Each token has a space on both sides. A token is a word, or a run of characters of an unspaced script.
 */
export function fold(text: string): string {
  const parts = foldCharacters(text)
    .split(PART_BREAK)
    .flatMap((part) => part.match(TOKEN)?.join(' ') ?? []);
  return parts.length > 0 ? `${BREAK} ${parts.join(` ${BREAK} `)} ${BREAK}` : '';
}

/** As `fold`, but a title of punctuation alone stays itself, so that it too can be asked for. */
export function foldTitle(title: string): string {
  return fold(title) || foldCharacters(title).replace(/\s/g, '');
}

export function tokensOf(folded: string): string[] {
  return folded.startsWith(`${BREAK} `) ? folded.split(' ').filter((token) => token !== BREAK) : [];
}

export function partsOf(folded: string): string[] {
  return folded.startsWith(`${BREAK} `) ? folded.slice(2, -2).split(` ${BREAK} `) : [];
}

export function isUnspaced(token: string): boolean {
  return STARTS_UNSPACED.test(token);
}
