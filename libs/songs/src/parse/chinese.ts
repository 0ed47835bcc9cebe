import { CHINESE_LANGUAGE, CHINESE_NOISE, HAN, TIE_IN } from '../names/east-asian-words.js';
import { isAllNoise, kindOfRemark, NOISE, SAYS_KARAOKE } from '../names/remarks.js';
import { trimEnds } from './noise.js';
import { likenessToChineseName as likeness } from './personal-names.js';
import {
  bareText,
  creditsIn,
  namesIn,
  nativeFirst,
  type Piece,
  piecesOf,
  plain,
  splitAt,
  textsOf,
  withKey,
  withoutWords,
} from './pieces.js';
import { NO_READING, type Reading, readingOf } from './reading.js';

/** Words that a Japanese title would not have. */
export const SAYS_CHINESE = new RegExp(`(?!歌詞|字幕|完整版|MTV)(?:${CHINESE_NOISE})|翻唱|原唱|抖音`, 'i');

export const SAYS_CHINESE_SONG = new RegExp(
  `${CHINESE_NOISE}|${CHINESE_LANGUAGE}|${TIE_IN}|翻唱|原唱|\\bM/?V\\b`,
  'i',
);

const SUFFIX = new RegExp(
  String.raw`${CHINESE_NOISE}|(?:重[制製])?[翻献獻]唱|(?:深情|催[淚泪])?[演合對对]唱(?![會会團团版])|(?:唱跳)?改[編编]|原[創创]|[★☆▣]|(?:主[題题]|片[頭头尾]|插)曲|(?<=^|[\s-])${CHINESE_LANGUAGE}|(?<![a-z])(?:karaoke|official|lyrics?|instrumental|cover|version|video|with(?= pinyin| lyrics)|m/?v|h[dq]|4k)(?![a-z])`,
  'gi',
);
/** A hyphen between Latin letters is part of a name, as in `A-Lin`. */
const DASH = /\s[-–—－─_]+\s?|[–—－─]+|(?<![A-Za-z])-+|-+(?![A-Za-z])|(?<=[a-z]{2})-(?=\p{sc=Han})/u;
const SPACED_DASH = / [-–—] /;
const BAR = /[|｜丨]/;
const SLASH = /[/／⧸]/;
const SAYS_TIE_IN = new RegExp(TIE_IN);
const SHOW = new RegExp(
  String.raw`(?:[電电][視视][劇剧]|[電电]影)?《[^》]*》\s*(?:[電电][視视][劇剧]|[電电]影)?${TIE_IN}`,
  'g',
);

/** `Singer《Title》`, and the two names in either order with a dash, a slash or a space between them. */
export function readChinese(name: string, saysSong: boolean): Reading {
  const all = piecesOf(name.replace(SHOW, ' '));
  const pieces = all.filter((piece) => piece.kind === 'text' || !isAboutFile(piece));
  const head = headOf(pieces);

  const isKaraoke = SAYS_KARAOKE.test(name);
  const isTitleFenced = pieces[0]?.mark === '《';
  const sides = isTitleFenced
    ? undefined
    : (sidesOf(
        headOf(all).filter((piece) => pieces.includes(piece)),
        isKaraoke,
      ) ?? sidesOf(head, isKaraoke));
  const fenced = pieces[head.length] ?? pieces.find(({ kind }) => kind === 'quote');
  const finish = ({ artist, title, unsure }: Sides) =>
    readingOf(creditsIn(artist), withKey(titlesIn(title), all), unsure);

  if (sides) return saysSong || / - /.test(name) || likeness(sides.name) > 1 ? finish(sides) : NO_READING;
  const words = saysSong ? wordsAsSides(head, isKaraoke) : undefined;
  if (fenced && (saysSong || fenced.kind === 'quote') && (fenced.mark === '《' || !words || words.allNames)) {
    const after = pieces.slice(pieces.indexOf(fenced) + 1);
    const labelled = textsOf(pieces.slice(0, pieces.indexOf(fenced)), 'label').map(plain);
    const before = splitAt(pieces.slice(0, pieces.indexOf(fenced)), DASH)[0] ?? [];
    // A label in front of `主題曲` names the show.
    const singer =
      [before, SAYS_TIE_IN.test(bareText(before)) ? [] : labelled.slice(0, 1), firstWordOf(after)]
        .map(cleaned)
        .find(bareText) ?? [];
    const remarks = after[0]?.kind === 'remark' ? after.slice(0, 1) : [];
    return finish({
      artist: singer,
      title: [...piecesOf(fenced.text), ...remarks],
      unsure: head.includes(fenced),
    });
  }
  return words ? finish(words) : { ...NO_READING, titleAlone: titlesIn(cleaned(head))[0] };
}

interface Sides {
  readonly artist: readonly Piece[];
  readonly title: readonly Piece[];
  readonly unsure: boolean;
}

const isFenced = ({ kind }: Piece) => kind === 'quote' || kind === 'label';

/** All that comes before the first label or quote that follows a name. */
function headOf(pieces: readonly Piece[]): readonly Piece[] {
  const end = pieces.findIndex((piece, at) => isFenced(piece) && bareText(cleaned(pieces.slice(0, at))));
  return end < 0 ? pieces : pieces.slice(0, end);
}

/** After `《Title》`, all but the singer's name tells of a show. */
const firstWordOf = (pieces: readonly Piece[]) => [
  plain(bareText(cleaned(pieces)).split(/ (?=\p{sc=Han}{4})/u)[0] ?? ''),
];

function isAboutFile({ kind, text }: Piece): boolean {
  if (kind === 'remark')
    return (
      kindOfRemark(text) === 'noise' || /^cover\b|翻唱|出演|你[來来]唱|official|(?<![a-z])MV/i.test(text)
    );
  return isAllNoise(text) || /原唱/.test(text) || (kind === 'label' && text.search(NOISE) >= 0);
}

/** Drops the words about the file that come before a name, and all from the first that follows it. */
function cleaned(side: readonly Piece[]): Piece[] {
  const kept: Piece[] = [];
  for (const piece of side) {
    if (piece.kind !== 'text') {
      kept.push(piece);
      continue;
    }
    for (const [at, part] of piece.text.split(SUFFIX).entries()) {
      if (at > 0 && bareText(kept)) return kept;
      if (/[\p{L}\d]/u.test(part)) kept.push(plain(part.replace(/^[\s:：~─－]+|[\s:：~─－]+$/g, '')));
    }
  }
  return kept;
}

/** A dash has the singer first, and a bar or a slash the title, unless the names themselves say otherwise. */
function sidesOf(head: readonly Piece[], isKaraoke: boolean): (Sides & { name: string }) | undefined {
  for (const separator of [SPACED_DASH, DASH, BAR, SLASH]) {
    const isDash = separator === DASH || separator === SPACED_DASH;
    const [left, right, ...more] = splitAt(head, separator)
      .map((side) => cleaned(splitAt(side, BAR).find((part) => bareText(cleaned(part))) ?? []))
      .filter(bareText);
    if (
      !left ||
      !right ||
      bareText(left) === bareText(right) ||
      (!isDash && /\p{sc=Han} \p{sc=Han}/u.test(bareText(left)))
    )
      continue;
    const second = likeness(bareText(right));
    const lead = likeness(bareText(left)) - second;
    const isSingerLast =
      (lead < 0 && (second > 2 || isCredit(right))) ||
      (lead < -1 && (second > 0 || isKaraoke || !HAN.test(bareText(right))));
    const isTitleFirst = isDash ? isSingerLast : lead < 1;
    const [artist, title] = isTitleFirst ? [right, left] : [left, right];
    // `Singer-Title-男生版`
    const versions = more.map(bareText).filter((text) => kindOfRemark(text) === 'version');
    const marked = [...title, ...versions.flatMap((version) => piecesOf(`(${version})`))];
    return { artist, title: marked, unsure: !isDash && lead === 0, name: bareText(artist) };
  }
  return undefined;
}

/** Several names, as in `小霞/海洋`. */
const isCredit = (side: readonly Piece[]) => /[/、&]/.test(bareText(side));

/** With only spaces between them, the singers are the words at one end that look most like names. */
function wordsAsSides(
  head: readonly Piece[],
  isKaraoke: boolean,
): (Sides & { allNames: boolean }) | undefined {
  const words = [cleaned(head), withoutWords(head, SUFFIX)]
    .map((pieces) =>
      bareText(pieces)
        .split(/(?<! [&xX×]) (?=\p{sc=Han})/u)
        .filter((word) => HAN.test(word)),
    )
    .find(({ length }) => length > 1);
  const remarks = head.filter(({ kind }) => kind === 'remark');
  if (!words) {
    // One of the two is in Latin letters.
    const text = bareText(cleaned(head));
    const [, han = '', latin = ''] = /^(\p{sc=Han}+) ([A-Za-z].*)$/u.exec(text) ?? [];
    const [, band = '', phrase = ''] = /^([ -~]+) (\p{sc=Han}+)$/u.exec(text) ?? [];
    const [singer, title] =
      isKaraoke && likeness(han) > 1 ? [han, latin] : likeness(phrase) < 0 ? [band, phrase] : [];
    return singer && title
      ? { artist: [plain(singer)], title: [plain(title), ...remarks], unsure: true, allNames: false }
      : undefined;
  }
  const isTitleFirst = likeness(words[1] ?? '') > likeness(words[0] ?? '');
  const [first = '', ...rest] = words;
  const count = Math.max(1, words.slice(0, -1).findLastIndex((word) => likeness(word) > 2) + 1);
  const singers = isTitleFirst
    ? rest.filter((word, at) => at === 0 || likeness(word) > 2)
    : words.slice(0, count);
  return {
    artist: [plain(singers.join(' & '))],
    title: [plain(isTitleFirst ? first : (words[count] ?? '')), ...remarks],
    unsure: true,
    allNames: words.every((word) => likeness(word) > 1),
  };
}

function titlesIn(side: readonly Piece[]): string[] {
  const [native = '', ...latin] = nativeFirst(trimEnds(bareText(side)));
  return [...namesIn(side, native), ...latin];
}
