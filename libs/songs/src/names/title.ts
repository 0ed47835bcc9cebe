import { membersOf } from './artist.js';
import { isWord } from './dictionary.js';
import { BRACKETS, FEATURING, kindOfRemark, versionName } from './remarks.js';
import { squash, tidy, withArticleFirst, wordsOf } from './words.js';

/** A song's title, taken apart for comparison. */
export interface Title {
  /** With its subtitles, as in `(I Can't Get No) Satisfaction`. */
  readonly words: readonly string[];
  readonly key: string;
  /** The key without subtitles. */
  readonly core: string;
  /** Whether its subtitle is a line of the song. Others are as often a singer, a place or a translation. */
  readonly subtitleIsLyric: boolean;
  /** The numbers in the core, which no respelling changes. */
  readonly numbers: string;
  readonly guests: readonly string[];
  readonly versions: readonly string[];
}

// These stand around a subtitle while the rest is worked on.
const [OPEN, CLOSE] = ['\ue000', '\ue001'];
const SUBTITLES = new RegExp(`${OPEN}[^${CLOSE}]*${CLOSE}`, 'g');

/** `6 Ft Under` has no guest. */
const GUESTS_FOLLOW = new RegExp(String.raw`(?<=[^\s\d])${FEATURING.source}`, 'i');

export function readTitle(title: string): Title {
  const guests: string[] = [];
  const versions: string[] = [];
  const take = (remark: string, asSubtitle: string): string => {
    const kind = kindOfRemark(remark.trim());
    if (kind === 'subtitle') return asSubtitle;
    if (kind === 'guests') guests.push(...membersOf(remark.replace(FEATURING, '')));
    if (kind === 'version') versions.push(versionName(remark));
    return kind === 'part' ? ` ${remark} ` : ' ';
  };

  const written = tidy(title);
  const [name = '', ...featured] = withArticleFirst(written)
    .replace(BRACKETS, (_, remark: string) => take(remark, ` ${OPEN}${remark}${CLOSE} `))
    .replace(/ [-–—] ([^–—]+)$/, (dashed, remark: string) => take(remark, dashed))
    .replace(/ karaoke(?: version)?\s*$/i, '')
    .trim()
    .split(GUESTS_FOLLOW);
  guests.push(...featured.flatMap(membersOf));

  const words = titleWords(name);
  const coreWords = name.includes(OPEN) ? titleWords(name.replace(SUBTITLES, ' ')) : words;
  // A title such as `?` has no words.
  const key = squash(words) || written.toLowerCase();
  return {
    words,
    key,
    core: coreWords === words ? key : squash(coreWords) || key,
    subtitleIsLyric: coreWords !== words && (name.startsWith(OPEN) || isLyric(name)),
    numbers: coreWords.filter((word) => /^\d/.test(word)).join(' '),
    guests,
    versions,
  };
}

function isLyric(name: string): boolean {
  const words = wordsOf(name.match(SUBTITLES)?.join(' ') ?? '');
  return words.length > 2 && words.every(isWord);
}

const ROMAN: Readonly<Record<string, string>> = {
  i: '1',
  v: '5',
  vi: '6',
  vii: '7',
  viii: '8',
  ix: '9',
  x: '10',
};

function titleWords(name: string): string[] {
  const words = wordsOf(name).map((word, at, all) =>
    all[at - 1] === 'part' && Object.hasOwn(ROMAN, word) ? (ROMAN[word] ?? word) : word,
  );
  return words[0] === 'the' && words.length > 1 ? words.slice(1) : words;
}
