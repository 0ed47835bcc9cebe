import { EAST_ASIAN, HANGUL, JAPANESE_NOISE, KANA, TIE_IN } from '../names/east-asian-words.js';
import { isAllNoise, kindOfRemark, SAYS_KARAOKE } from '../names/remarks.js';
import { trimEnds } from './noise.js';
import { likenessToKoreanName } from './personal-names.js';
import {
  bareText,
  creditsIn,
  namesIn,
  type Piece,
  piecesOf,
  plain,
  splitAt,
  textsOf,
  withKey,
  withoutWords,
} from './pieces.js';
import { NO_READING, type Reading, readingOf } from './reading.js';

const COVER = String.raw`(?:を|で)?歌って(?:踊って)?み(?:まし)?た|うたってみた|うたみた|歌みた|(?<![a-z])cover(?:ed)?(?![a-z])\.?|(?<![ァ-ヶー])カバー|커버곡?|불러 ?(?:보았|봤)(?:다|습니다)`;
const KIND = String.raw`${COVER}|オリジナル(?:曲|楽曲|ソング|MV)?|\boriginal(?: song)?\b|\bofficial\b|music video|\bM/?V\b`;
const SAYS_COVER = new RegExp(COVER, 'i');
const SAYS_KIND = new RegExp(`${KIND}|${JAPANESE_NOISE}`, 'i');
const KIND_WORDS = new RegExp(
  String.raw`(?:\b(?:full|song|3D|live|acoustic|piano|band|vocal) )*(?:${COVER})[!！]*|\bofficial\b.*|\b(?:3D)?MV\b|music video|${JAPANESE_NOISE}`,
  'gi',
);
const COVERED_BY = /[(（]?\s*(?:full )?(?:covered|cover\.?|\bsong|\bsung) ?by\.?\s*[:：]?/i;
const SLASH = /[/／⧸∕|｜￤]+/;
const DASH = /[-–—] | [-–—]|^[-–—]/;
const COVER_BETWEEN = new RegExp(`(?:${COVER})[!！]* `, 'i');
const AGENCY =
  /ホロライブ|にじさんじ|ぶいすぽ|hololive|nijisanji|ReGLOSS|FLOW ?GLOW|vtuber|shorts|4K|アニメ|^\s*$/i;
const IS_AGENCY = new RegExp(`^#?(?:${AGENCY.source})`, 'i');
/** Who wrote a song for a synthesised voice, or that voice. */
const PRODUCER = /[^\sA-Z]P$|DECO\*27|初音ミク|鏡音|重音テト|\bGUMI\b|可不/;
const MEDIUM = String.raw`(?:TV ?)?(?:アニメ|映画|ドラマ|劇場版|ゲーム)`;
/** `TVアニメ『Show』OP`, which is no part of the song's name. */
const SHOW = new RegExp(
  String.raw`(?:${MEDIUM} ?)?[『「][^』」]*[』」] ?(?:第?\d+期|Season ?\d)? ?(?:${TIE_IN}|より)|${MEDIUM} ?[『「][^』」]*[』」]`,
  'g',
);
const JAPANESE_THEN_KOREAN = /^[^가-힣]*[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}] ([가-힣].*)$/u;
const ENDS_IN_TIE_IN = new RegExp(`${TIE_IN}$`);

export const saysCover = (text: string) => SAYS_COVER.test(text);

/** Whether a title follows the custom of Japanese uploads, which put the song first and the singer after it. */
export function isCoverTitle(text: string): boolean {
  if (KANA.test(text)) return /[/／⧸「『【]|cover|歌ってみ|カラオケ/i.test(text);
  if (/karaoke/i.test(text)) return false;
  return (
    /covered ?by|【.*(?:cover|original|MV).*】| \/ .*\bcover\b/i.test(text) ||
    (EAST_ASIAN.test(text) && saysCover(text))
  );
}

/** The artist of a cover is its singer: whoever is credited with it, or else is named last, or else in a label. */
export function readCover(text: string): Reading {
  const all = piecesOf(withoutHashtags(text).replace(SHOW, ' '));
  const [named, credited] = splitAtCredit(all);
  const [head = [], ...rest] = sidesOf(named, credited !== undefined);
  const first = nameIn(head);
  const singers = rest
    .map(singerOf)
    .filter((side) => unquotedText(side) && !IS_AGENCY.test(unquotedText(side)));
  // A label in front is as often a show, a composer or a joke.
  const bodyAt = all.findIndex(({ kind }) => kind !== 'label');
  const [leading = '', trailing = ''] = [all.slice(0, bodyAt), all.slice(bodyAt)].map((part) =>
    singerIn(textsOf(part, 'label')),
  );

  const lastSide = singers.at(-1);
  const isNoSinger =
    lastSide &&
    (PRODUCER.test(bareText(lastSide)) ? trailing || leading : trailing && isRespelled(first, lastSide));
  const singer = credited ?? (isNoSinger ? undefined : lastSide);
  const isKorean = HANGUL.test(text);
  const side = titleSideOf(first, isKorean && credited !== undefined);
  // In a Korean cover, a remark in Hangul names the first singer.
  const pieces = side.pieces.filter(
    ({ kind, text }) => !(kind === 'remark' && isKorean && isFirstSinger(text, side.pieces)),
  );
  const { titles, artist, unsure } = namedIn(pieces, singer !== undefined || trailing !== '');

  const saysSong = SAYS_KIND.test(text) || SAYS_KARAOKE.test(text) || singer !== undefined || artist !== '';
  if (!saysSong) return NO_READING;
  const sung = singer ? creditsIn(singer, unquotedText(singer)) : [];
  const beside = artist ? creditsIn([], artist) : [];
  // `Singer「Title」/ Singer - Title` gives both again in Latin letters.
  const isBesideFirst = !saysCover(text) && !EAST_ASIAN.test(sung[0] ?? '');
  const artists = (isBesideFirst ? [...beside, ...sung, trailing] : [...sung, trailing, ...beside]).filter(
    Boolean,
  );
  const mayBeShow =
    first[0]?.mark === '『' && singers.length + splitAt(first, DASH).length > (credited ? 1 : 2);
  const isGuess = unsure || side.unsure || mayBeShow || artists.length === 0;
  return readingOf([...artists, leading].filter(Boolean).map(withoutTags), withKey(titles, all), isGuess);
}

/** `Bunny Girl / バニーガール` */
const isRespelled = (title: readonly Piece[], side: readonly Piece[]) =>
  !EAST_ASIAN.test(bareText(title)) && /^[\p{scx=Katakana} ]+$/u.test(bareText(side));

const isFirstSinger = (remark: string, side: readonly Piece[]) =>
  HANGUL.test(remark) && HANGUL.test(bareText(side)) && kindOfRemark(remark) === 'subtitle';

const withoutHashtags = (text: string) =>
  text
    .replace(/(?<=[】)）])(?:\s*#[^\s#【】]+)+\s*$/, '')
    .replace(/(?:\s#[^\s#]+)*\s?#(?:shorts|歌ってみた|cover|vtuber|hololive|ホロライブ)(?![^【]*】).*$/i, '');

const withoutTags = (name: string) => name.replace(/(^|\s)[#@]/g, '$1');

const unquotedText = (side: readonly Piece[]) => bareText(side) || (textsOf(side, 'quote')[0] ?? '');

function isPartOfName({ kind, text }: Piece): boolean {
  if (kind === 'text') return true;
  const isAboutVideo =
    SAYS_KIND.test(text) && (kind === 'remark' || isAllNoise(text.replace(KIND_WORDS, '')));
  return kind !== 'label' && !isAboutVideo;
}

/** What stands before `covered by`, and the singer after it. */
function splitAtCredit(pieces: readonly Piece[]): [Piece[], Piece[] | undefined] {
  const at = pieces.findIndex(({ kind, text }) => kind !== 'quote' && COVERED_BY.test(text));
  const piece = pieces[at];
  if (!piece) return [[...pieces], undefined];
  const [before = '', singer = ''] = piece.text.split(COVERED_BY);
  const credit = [...piecesOf(singer), ...(piece.kind === 'text' ? pieces.slice(at + 1, at + 2) : [])];
  const names = splitAt(credit.filter(isPartOfName), /[|｜]| \/ | - /)[0] ?? [];
  const rest = piece.kind === 'text' ? [plain(before)] : pieces.slice(at + 1);
  return [[...pieces.slice(0, at), ...rest], unquotedText(names) ? names : undefined];
}

/** `Title / Singer` and `Title - Singer`. A side in between is the composer, or the title in another script. */
function sidesOf(pieces: readonly Piece[], isCredited: boolean): Piece[][] {
  const ways = (isCredited ? [SLASH] : [SLASH, DASH, COVER_BETWEEN]).map((separator) =>
    splitAt(pieces, separator).filter((side) => unquotedText(nameIn(side))),
  );
  // `Singer - 「Title」` is one side.
  const isQuoteLast = (sides: Piece[][]) => sides !== ways[0] && !bareText(nameIn(sides[1] ?? []));
  return ways.find((sides) => sides.length > 1 && !isQuoteLast(sides)) ?? ways[0] ?? [];
}

const nameIn = (side: readonly Piece[]) => withoutWords(side.filter(isPartOfName), KIND_WORDS);

/** A singer's name ends at a label or at `(cover)`, and a dash parts it from a translation before or a show after. */
function singerOf(side: readonly Piece[]): Piece[] {
  const end = side.findIndex((piece, at) => !isPartOfName(piece) && bareText(nameIn(side.slice(0, at))));
  const parts = splitAt(nameIn(end < 0 ? side : side.slice(0, end)), / [-–—] /);
  return parts.findLast((part) => !ENDS_IN_TIE_IN.test(bareText(part))) ?? [];
}

/** A dash parts the title from its first singer, who in Korean titles may stand on either side. */
function titleSideOf(
  side: readonly Piece[],
  isArtistFirst: boolean,
): { pieces: readonly Piece[]; unsure: boolean } {
  const [left = [], right] = splitAt(side, DASH);
  if (!right || !bareText(right)) return { pieces: side, unsure: false };
  if (ENDS_IN_TIE_IN.test(bareText(left))) return { pieces: right, unsure: false };
  const translation = JAPANESE_THEN_KOREAN.exec(bareText(right))?.[1];
  if (translation) return { pieces: [plain(translation)], unsure: false };
  const lead = likenessToKoreanName(bareText(left)) - likenessToKoreanName(bareText(right));
  return lead > 0 || (isArtistFirst && lead === 0)
    ? { pieces: right, unsure: true }
    : { pieces: left, unsure: false };
}

interface Named {
  readonly titles: string[];
  /** Of `Singer「Title」` and `「Title」Singer`. */
  readonly artist: string;
  readonly unsure: boolean;
}

/** A quote is the title, unless it is a translation or, in `『Show』Title / Singer`, where the song is from. */
function namedIn(side: readonly Piece[], hasSinger: boolean): Named {
  const quotes = side.filter(({ kind }) => kind === 'quote');
  const quote = quotes.findLast(({ mark }) => mark === '「') ?? quotes[0];
  const text = bareText(side);
  if (!quote) return { titles: namesIn(side), artist: '', unsure: false };

  const at = side.indexOf(quote);
  const [before, after] = [bareText(side.slice(0, at)), bareText(side.slice(at))];
  const isTranslation = HANGUL.test(before) && !HANGUL.test(quote.text) && hasSinger;
  const isShow =
    quote.mark === '『' && hasSinger && (after !== '' || (HANGUL.test(quote.text) && before !== ''));
  if (isTranslation || isShow)
    return { titles: namesIn(side, before && isTranslation ? before : text), artist: '', unsure: isShow };
  const remarks = side
    .slice(at)
    .filter(({ kind, text }) => kind === 'remark' && kindOfRemark(text) !== 'subtitle');
  const unsure = quote.mark === '『' && (quotes.length > 1 || after !== '');
  return { titles: namesIn([...piecesOf(quote.text), ...remarks]), artist: before || after, unsure };
}

function singerIn(labels: readonly string[]): string {
  const names = labels.map((label) =>
    label
      .split(SLASH)
      .filter(
        (name) => !AGENCY.test(name) && !SAYS_KIND.test(name) && kindOfRemark(name.trim()) === 'subtitle',
      )
      .map((name) => trimEnds(name.replace('#', '')))
      .join('/'),
  );
  return names.findLast(Boolean) ?? '';
}
