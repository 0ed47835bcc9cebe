// Folding is done here and not in Postgres, so that search is the same under every locale.
import { foldCharacters, foldChinese } from '#libs/text';

/** Scripts that put no spaces between words, and pictures. They are searched by the character. */
const UNSPACED = String.raw`(?=[\p{L}\p{M}\p{N}])[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Bopo}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]|\p{ExtPict}`;
const TOKEN = new RegExp(String.raw`(?:${UNSPACED})+|(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}])+`, 'gu');
const STARTS_UNSPACED = new RegExp(`^(?:${UNSPACED})`, 'u');

/** What sets the parts of a title apart: `【歌枠】Idol / YOASOBI (cover)` has four. */
const PART_BREAK = /[\p{Ps}\p{Pe}/|\n]|\s\p{Pd}\s/u;

/** Joins the parts of a folded text. */
export const BREAK = '|';

/**
 * The form in which texts are stored and compared: `| 歌枠 | idol | yoasobi | cover |`.
 * Each token has a space on both sides. A token is a word, or a run of characters of an unspaced script.
 */
export function fold(text: string): string {
  const parts = foldChinese(foldCharacters(text))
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
