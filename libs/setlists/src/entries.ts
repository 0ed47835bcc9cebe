import { decodeHTMLStrict } from 'entities';
import { type Heading, headingOf } from './vocabulary.js';

/** A time in a text, and the words that go with it. */
export interface Entry {
  readonly start: number;
  /** Where the text gives one. */
  readonly end?: number;
  /** Without its times, its number and its ornaments. */
  readonly text: string;
  readonly isNumbered: boolean;
  /** Marked with a musical note or a microphone. */
  readonly hasNote: boolean;
  /** Hung under another entry with `┗` or the like. */
  readonly isNested: boolean;
  /** The last heading above it. */
  readonly heading?: Heading;
}

/** No entry is longer, and the patterns below need not be quick on a line that is. */
const LONGEST_LINE = 400;

const TIME = String.raw`(?<![\d:]\d|\d:|\d)(?:\d{1,2}:[0-5]?\d|\d{1,3}):[0-5]\d(?:\.\d{1,3}(?!\S))?(?!:?\d)`;
const TIMES = new RegExp(TIME, 'g');
const SPAN = new RegExp(String.raw`(${TIME})(?:\s*(?:[-–—−ー~〜～→;]+>?|to)?\s*(${TIME})(?!\s*[/／]\s))?`);
/** An hour of the day, as in a schedule. */
const CLOCK = new RegExp(
  String.raw`${TIME}\s*(?:[ap]\.?m\.?(?:$|\s+[A-Z]{3}\b)|(?:JST|UTC|GMT|KST|[ECP][SD]T)\b)|(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d月\d\d?日)\S*\s*${TIME}`,
  'i',
);

const PICTURE = String.raw`\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\u200d\ufe0e\ufe0f`;
const ORNAMENTS = new RegExp(
  String.raw`^(?:[\s${PICTURE}\u2190-\u21ff\u2500-\u27bf♩-♬・･•‣·»>＞|｜:：;,、~〜～–—―−－]|[-*+=_.#](?![\p{L}\d])|ー(?=\s)|-(?=\P{ASCII}))+`,
  'u',
);
const LAST_ORNAMENTS = /(?:[\s|｜:：→⇒\p{Emoji_Presentation}\u200d]|\p{ExtPict}\ufe0f|\s[-–—~〜～♪♫★☆…]+)+$/u;
const NOTE = /[♩-♬🎵🎶🎤🎼🎙🎸🎹]/u;
const BRANCH = /^\s*[┗┣└├┠┖↳⤷∟]/;

const NUMBERING = new RegExp(
  `^(?:${[
    String.raw`[[(（【〔<＜〈《]\s*(?:[#＃]|M|No\.?)?\s*\d{1,3}\s*[\])）】〕>＞〉》]`,
    String.raw`第?\s*\d{1,3}\s*(?:曲目|曲め|首|번째?)[.:：]?`,
    String.raw`(?:[#＃♯]|(?:M|EN|Ex|No|Track|Song|Encore)[-. ]?)\d{1,3}(?:[.．:：)]|(?=\s|$))`,
    // Not `8.32`, which is a title.
    String.raw`\d{1,3}\s{0,2}(?:[.．](?!\d{1,2}(?:$|[\s./／]))|[)）、:：](?!\d))`,
    String.raw`0\d{1,2}(?=[\s_「『]|$)_?`,
    String.raw`[①-⑳㉑-㉟㊱-㊿❶-❿⓫-⓴]|(?:\d\ufe0f?\u20e3)+|🔟`,
    String.raw`[[(（【]?(?:encore|アンコール)(?:[\])）】:：.]|\s+(?=[^\s/／-]))`,
  ].join('|')})`,
  'iu',
);
/** A number with no mark after it is a title's own, as in `99 Luftballons`, unless the lines count along. */
const BARE_NUMBER = /^(\d{1,3})(?:\s+|$)/;

interface Line {
  readonly raw: string;
  readonly time?: { readonly start: number; readonly end?: number };
  readonly text: string;
  readonly isNumbered: boolean;
  readonly hasNote: boolean;
}

/** Every timed entry of a comment or a description, in the order written. */
export function entriesOf(text: string): Entry[] {
  const lines = withoutBareNumbers(rowsOf(text).map(readLine));
  const wordsOf = partnersIn(lines);
  let heading: Heading | undefined;
  let latest = 0;
  return lines.flatMap((line, at) => {
    const { time, raw, hasNote } = line;
    if (!time) heading = headingOf(line.text) ?? heading;
    // After a gap, a list that starts again from the top is of something else.
    const before = lines[at - 1];
    if (time && time.start < latest && before && !before.time && !headingOf(before.text))
      heading &&= 'moments';
    latest = time?.start ?? latest;
    return time ? [{ ...time, ...wordsOf(line, at), hasNote, isNested: BRANCH.test(raw), heading }] : [];
  });
}

function rowsOf(text: string): string[] {
  return decodeHTMLStrict(text.replace(/<br\s*\/?>/gi, '\n').replace(/<\/?[ab](?: [^<>]*)?>/gi, ''))
    .normalize('NFC')
    .replace(
      /[\u200b\u200e\u200f\u2060\ufeff]|\(?https?:\/\/[^\s)]+\)?|:_[^\s:]{1,40}:|:[a-z]+(?:-[a-z]+)+:/g,
      '',
    )
    .replace(/[０-９]/g, (digit) => digit.normalize('NFKC'))
    .replace(/(?<=\d)：(?=\d\d)/g, ':')
    .split(/\r\n?|[\n\u2028]/)
    .flatMap(unfolded)
    .map((row) => (row.length > LONGEST_LINE ? '' : row));
}

/** Copying a comment can put all its entries on one line. */
function unfolded(row: string): string[] {
  const starts = [...row.matchAll(new RegExp(SPAN, 'g'))].map(({ index }) => index);
  if (starts.length < 3) return [row];
  return [0, ...starts].map((from, at) => row.slice(from, starts[at]));
}

function readLine(raw: string): Line {
  const span = CLOCK.test(raw) ? null : SPAN.exec(raw);
  if (!span?.[1]) return { raw, ...plain(raw) };

  const start = secondsOf(span[1]);
  let [before, after] = [raw.slice(0, span.index), raw.slice(span.index + span[0].length)];
  if (/[[(（【『「<〈《]\s*$/.test(before) && /^\s*[~〜～-]?\s*[\])）】』」>〉》]/.test(after)) {
    [before, after] = [before.trimEnd().slice(0, -1), after.replace(/^[\s~〜～-]*./, '')];
  }
  let end = span[2] ? secondsOf(span[2]) : undefined;
  const last = [...after.matchAll(TIMES)].at(-1);
  if (last && /^[\s\])）]*$/.test(after.slice(last.index + last[0].length))) {
    const words = after.slice(0, last.index).replace(/[\s[(（~〜～-]+$/, '');
    if (words) [after, end] = [words, secondsOf(last[0])];
  }

  const [lead, rest] = [plain(before), plain(after.replace(/^\s*[/／]\s/, ''))];
  const leadText = lead.text.replace(/\s*[/／@]$/, '');
  const isCount = rest.text !== '' && /^\d{1,3}$/.test(leadText);
  return {
    raw,
    time: end !== undefined && end > start ? { start, end } : { start },
    text: isCount || /.[/／]./.test(rest.text) ? rest.text : `${leadText} ${rest.text}`.trim(),
    isNumbered: isCount || lead.isNumbered || rest.isNumbered,
    hasNote: lead.hasNote || rest.hasNote,
  };
}

function plain(written: string): Omit<Line, 'raw' | 'time'> {
  // Some numbers are pictures too, so they are looked for both before and after the ornaments.
  const numbered = NUMBERING.test(written.trim()) ? written.trim() : written.replace(ORNAMENTS, '');
  const unnumbered = numbered.replace(NUMBERING, '');
  const text = unnumbered.replace(ORNAMENTS, '');
  return {
    text: text.replace(LAST_ORNAMENTS, ''),
    isNumbered: unnumbered !== numbered,
    hasNote: NOTE.test(written.slice(0, written.length - text.length)),
  };
}

function withoutBareNumbers(lines: readonly Line[]): readonly Line[] {
  const numberOf = (line?: Line) => Number(line?.time && BARE_NUMBER.exec(line.text)?.[1]);
  const candidates = lines.filter((line) => numberOf(line) >= 0);
  const steps = candidates.filter((line, at) => numberOf(line) === numberOf(candidates[at - 1]) + 1).length;
  const continues = lines.some(({ isNumbered }) => isNumbered) && numberOf(candidates[0]) === 10;
  if (!continues && (steps === 0 || steps * 2 < candidates.length)) return lines;
  return lines.map((line) =>
    numberOf(line) >= 0 && !line.isNumbered
      ? { ...line, text: plain(line.text.replace(BARE_NUMBER, '')).text, isNumbered: true }
      : line,
  );
}

const GUESTS_ONLY = /^[(（]?(?:with\s|w\/|feat\.|ft\.|ゲスト|guest\b)[^/／]*$/i;
const CREDIT_LINE = /^(?:[/／]|by\s|(?:artist|original|歌手|アーティスト|原曲|本家|歌)\s*[:：])\s*/i;

/** Gives an entry that runs over two lines the words of both. */
function partnersIn(lines: readonly Line[]): (line: Line, at: number) => Pick<Line, 'text' | 'isNumbered'> {
  const wordsAt = (at: number) => (lines[at]?.text && !lines[at].time ? lines[at] : undefined);
  const places = lines.flatMap(({ time }, at) => (time ? [at] : []));
  const count = (test: (at: number) => unknown) => places.filter(test).length;

  const isAlone = (at: number) => lines[at]?.text === '';
  const above = (at: number) => isAlone(at) && wordsAt(at - 1) && !headingOf(lines[at - 1]?.text ?? '');
  const step = count(above) > count((at) => isAlone(at) && wordsAt(at + 1)) ? -1 : 1;
  // A single line under one entry is a remark. Under most of them, it is the artist.
  const followed = count((at) => !isAlone(at) && wordsAt(at + 1) && !wordsAt(at + 2));
  const artistsFollow = followed >= 2 && followed * 2 > places.length;

  return (line, at) => {
    const next = wordsAt(at + 1);
    const partner = line.text === '' ? wordsAt(at + step) : GUESTS_ONLY.test(line.text) ? next : undefined;
    const { text } = partner ?? line;
    const isNumbered = line.isNumbered || (partner?.isNumbered ?? false);
    const credit = partner ? wordsAt(at + 2) : next;
    const isCredit =
      credit && (CREDIT_LINE.test(credit.text) || /[/／]$/.test(text) || (artistsFollow && !partner));
    if (!isCredit || /[/／]./.test(text)) return { text, isNumbered };
    const artist = credit.text.replace(CREDIT_LINE, '').replace(/^[(（]([^()（）]+)[)）]$/, '$1');
    return { text: `${text.replace(/\s*[/／]$/, '')} / ${artist}`, isNumbered };
  };
}

function secondsOf(time: string): number {
  return time.split(':').reduce((sum, part) => sum * 60 + Math.floor(Number(part)), 0);
}
