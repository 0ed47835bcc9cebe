import { KOREAN_NOISE } from '../names/east-asian-words.js';
import { isAllNoise, SAYS_KARAOKE } from '../names/remarks.js';
import { readCover } from './cover.js';
import { likenessToKoreanName as likeness } from './personal-names.js';
import {
  bareText,
  creditsIn,
  namesIn,
  type Piece,
  piecesOf,
  splitAt,
  withKey,
  withoutWords,
} from './pieces.js';
import { NO_READING, type Reading, readingOf } from './reading.js';

/** The karaoke makers' numbers and names, as in `(KY.84784) / KY Karaoke`. */
const MAKER =
  /\((?:KY|TJ|금영)?\.? ?\d{4,6}\)(?<!\((?:19|20)\d\d\))|\/ ?(?:TJ|KY)? ?Karaoke.*$|\((?:MR|Inst\.?)\)/gi;
const SUFFIX = new RegExp(
  String.raw`(?:${KOREAN_NOISE}|\b(?:[Oo]fficial|OFFICIAL|M/?V|MR|[Ll]yrics|[Kk]araoke|KARAOKE|Music Video|(?:Special|Live) Clip|Performance Video|\d{6,8})\b)(?!\.).*$`,
  'g',
);
const LEADING = new RegExp(String.raw`^\s*(?:${KOREAN_NOISE}|M/?V\b|MR\b)`);
const DASH = /\s[-–—_]+\s?|(?<![A-Za-z\d])[-–—_]+|[-–—_]+(?![A-Za-z\d])/;
const BAR = /[|｜⧸]|\s\/\s?|\/\s/;

/** Karaoke makers put the title first. Labels and lyric videos put the artist first, and may quote the title. */
export function readKorean(name: string): Reading {
  const isKaraoke = SAYS_KARAOKE.test(name) || /\b(?:KY|MR)\b(?!\.\D)|금영|반주/.test(name);
  const all = piecesOf(name.replace(MAKER, ' ').replace(/^[^[]*\]/, '[$&'));
  const parts = splitAt(all, BAR).map(withoutLeadingNoise).filter(hasName);
  const [first = [], second] = parts;
  const last = bareText(parts.at(-1) ?? []);
  const sides = splitAt(first, DASH).filter(hasName);

  // After a whole name, a person behind a slash is who covers it.
  const isCovered = /\s\/\s|OST - /.test(name) && sides.length > 1 && /^[가-힣]+(?: [가-힣]+)?$/.test(last);
  if (isCovered && !isKaraoke) return { ...readCover(name), unsure: true };

  const finish = (artist: readonly Piece[], title: readonly Piece[], unsure = false) =>
    readingOf(creditsIn(trimmed(artist)), withKey(namesIn(trimmed(unquoted(title))), all), unsure);
  const [left = [], right = second] = sides;
  const quoteAt = left.findIndex(({ kind }) => kind === 'quote');
  if (quoteAt > 0 && bareText(left.slice(0, quoteAt)))
    return finish(left.slice(0, quoteAt), left.slice(quoteAt));
  // `[Artist] 'Title' MV`
  const [label, quote] = left;
  if (label?.kind === 'label' && quote?.kind === 'quote' && !right && !isAllNoise(label.text))
    return finish(piecesOf(label.text), [quote], true);
  if (!right) return { ...NO_READING, titleAlone: namesIn(trimmed(unquoted(left)))[0] };

  const lead = likeness(bareText(trimmed(left))) - likeness(bareText(trimmed(right)));
  const isMakers = /TJ|KY|금영/.test(name);
  const isTitleFirst = isMakers || (isKaraoke || sides.length < 2 ? lead < 1 : lead < 0 && isPhrase(left));
  const unsure = !isMakers && lead === 0 && (isKaraoke || sides.length < 2);
  return isTitleFirst ? finish(right, left, unsure) : finish(left, right, unsure);
}

const isPhrase = (side: readonly Piece[]) => likeness(bareText(side)) < 0;

const trimmed = (side: readonly Piece[]) => withoutWords(side, SUFFIX);

const withoutLeadingNoise = (side: readonly Piece[]) => withoutWords(side, LEADING);

const hasName = (side: readonly Piece[]) => !isAllNoise(bareText(trimmed(unquoted(side))));

/** A side that begins with a quote is that quote, and the remarks after it. */
function unquoted(side: readonly Piece[]): readonly Piece[] {
  const [first, ...rest] = side.filter(({ kind }) => kind !== 'label');
  return first?.kind === 'quote'
    ? [...piecesOf(first.text), ...rest.filter(({ kind }) => kind === 'remark')]
    : side;
}
