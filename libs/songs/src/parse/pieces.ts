// East Asian titles are built of brackets, and each kind of bracket has its use.
import { CHANGED_KEY, HAN, HANGUL, KANA, TIE_IN } from '../names/east-asian-words.js';
import { kindOfRemark } from '../names/remarks.js';
import { trimEnds } from './noise.js';
import { likenessToChineseName } from './personal-names.js';

/** A label is in `【】` or `[]`, a remark in `()`, and a quote in `「」`, `『』`, `《》` or quotation marks. */
export interface Piece {
  readonly kind: 'text' | 'label' | 'remark' | 'quote';
  readonly text: string;
  /** Its opening bracket. */
  readonly mark: string;
}

const BRACKETED = new RegExp(
  [
    String.raw`(?<label>【[^】]*】|〖[^〗]*〗|｛[^｝]*｝|\[[^\]]*\])`,
    String.raw`(?<remark>[(（](?:[^()（）]|[(（][^()（）]*[)）])*[)）])`,
    String.raw`「[^」]*」|『[^』]*』|《[^》]*》|〈[^〉]*〉|“[^”]*”|"[^"]*"|(?<![\p{L}\d])['‘]\S.*['’](?![\p{L}\d])`,
  ].join('|'),
  'gu',
);

export const plain = (text: string): Piece => ({ kind: 'text', text, mark: '' });

export function piecesOf(name: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const { 0: whole, index, groups } of name.matchAll(BRACKETED)) {
    const kind = groups?.label ? 'label' : groups?.remark ? 'remark' : 'quote';
    pieces.push(plain(name.slice(from, index)));
    pieces.push({ kind, text: whole.slice(1, -1).trim(), mark: whole.charAt(0) });
    from = index + whole.length;
  }
  return [...pieces, plain(name.slice(from))].filter(({ text }) => text.trim() !== '');
}

/** Splits at the separators that lie outside all brackets. */
export function splitAt(pieces: readonly Piece[], separator: RegExp): Piece[][] {
  const sides: Piece[][] = [[]];
  for (const piece of pieces) {
    const parts = piece.kind === 'text' ? piece.text.split(separator).map(plain) : [piece];
    for (const [at, part] of parts.entries()) {
      if (at > 0) sides.push([]);
      if (part.text.trim()) sides.at(-1)?.push(part);
    }
  }
  return sides.filter((side) => side.length > 0);
}

export const textsOf = (pieces: readonly Piece[], kind: Piece['kind']) =>
  pieces.filter((piece) => piece.kind === kind).map(({ text }) => text);

/** What stands outside all brackets. */
export const bareText = (pieces: readonly Piece[]) => trimEnds(textsOf(pieces, 'text').join(' '));

export const withoutWords = (pieces: readonly Piece[], words: RegExp) =>
  pieces
    .map((piece) => (piece.kind === 'text' ? plain(piece.text.replace(words, ' ')) : piece))
    .filter(({ text }) => text.trim() !== '');

const ORIGIN = new RegExp(`${TIE_IN}|原[唱曲]|又名|드라마|영화|[電电]([視视][劇剧]|影)|[戲戏][劇剧]`);

const scriptOf = (text: string) =>
  HANGUL.test(text) ? 'Korean' : KANA.test(text) || HAN.test(text) ? 'Sino-Japanese' : 'other';

/** A name with the remarks that tell it from others, and then its translations: `봄날 (Spring Day)` gives both. */
export function namesIn(pieces: readonly Piece[], name = bareText(pieces)): string[] {
  if (!name) return [];
  const [kept, translations]: [string[], string[]] = [[], []];
  for (const remark of textsOf(pieces, 'remark').filter((text) => !ORIGIN.test(text))) {
    const kind = kindOfRemark(remark);
    if (kind === 'subtitle' && scriptOf(remark) !== scriptOf(name)) translations.push(remark);
    else if (kind !== 'noise') kept.push(`(${remark})`);
  }
  return [name, ...translations].map((each) => [each, ...kept].join(' '));
}

const LATIN = String.raw`(?:\d+ )?\p{sc=Latin}[\p{sc=Latin}\d\s.,&'’!?-]+`;
const NATIVE = String.raw`[\p{sc=Han}\p{sc=Hangul}](?:[^\p{sc=Latin}]*?[\p{sc=Han}\p{sc=Hangul}\d？！])??`;
// With no space between them, only a capital marks a name of its own: `五月天Mayday`, but not `戀愛ing`.
const NATIVE_THEN_LATIN = new RegExp(
  String.raw`^(?<native>${NATIVE})(?: |(?<=\p{sc=Han})(?=[A-Z]))(?<latin>${LATIN})$`,
  'u',
);
const LATIN_THEN_NATIVE = new RegExp(
  String.raw`^(?<latin>${LATIN}(?= )|(?=[A-Z])${LATIN}(?=\p{sc=Han})) ?(?<native>${NATIVE})$`,
  'u',
);

/** A Chinese or Korean name that is given twice, as in `蔡依林 Jolin Tsai`: its own script, the Latin, and the whole. */
export function nativeFirst(name: string): string[] {
  const { native, latin } = (NATIVE_THEN_LATIN.exec(name) ?? LATIN_THEN_NATIVE.exec(name))?.groups ?? {};
  if (!native || !latin || KANA.test(name)) return [name];
  // `Mayday五月天` is a name given twice, and `WiFi歪歪` is one name.
  if (name === latin + native && likenessToChineseName(native) < 2) return [name];
  const isRespelling =
    kindOfRemark(latin.replace(/\d{4}/, '')) === 'subtitle' && !/^with\b|\bf(?:ea)?t\b/i.test(latin);
  return isRespelling ? [native, latin.trim(), name] : [name];
}

/** Each of several artists in their own script, and then the credit as it is in Latin letters. */
export function creditsIn(pieces: readonly Piece[], credit = bareText(pieces)): string[] {
  const parts = credit.split(/( [xX×&+] |\s*[,、/&＆×]\s*)/).map(nativeFirst);
  const [native = '', latin = ''] = [0, 1].map((at) => parts.map((names) => names[at] ?? names[0]).join(''));
  return [...new Set([...namesIn(pieces, native), latin, credit])];
}

/** A key that a label names, as in `[TJ노래방 / 여자키]`, belongs to the title. */
export function withKey(titles: readonly string[], pieces: readonly Piece[]): string[] {
  const key = CHANGED_KEY.exec(textsOf(pieces, 'label').join(' '))?.[0];
  return titles.map((title) => (key ? `${title} (${key})` : title));
}
