import { BRACKETS, FEATURING, kindOfRemark, versionName } from './remarks.js';
import { squash, tidy, withArticleFirst, wordsOf } from './words.js';

/** An artist credit, taken apart for comparison. */
export interface Credit {
  /** The lead artists' words, in speaking order. */
  readonly words: readonly string[];
  readonly key: string;
  /** The lead artists' words in alphabetical order, which no order of names or of artists changes. */
  readonly bag: string;
  readonly members: readonly string[];
  /** The key without a backing band, as in `Tom Petty & The Heartbreakers`. */
  readonly front: string;
  readonly guests: readonly string[];
  readonly versions: readonly string[];
}

const JOINERS = /\s*(?:[,;&+/×、＆]|\s(?:and|with|x|vs\.?|y|et|und)\s)\s*/i;
const FILLERS = new Set(['the', 'and', 'with', 'x', 'versus']);
const BACKING_BAND = / (?:&|and|\+) (?:the|his|her) .*/i;

const SURNAME = String.raw`(?:(?:van|von|de|del|la|le|di|st\.?) )*[^\s,&]+(?: jr\.?)?`;
const MIDDLE_NAME = String.raw`\p{L}\.?|['"].+['"]|ray|lee|jo|joe|anne?|marie|michael|jean|lynn|mae|paul|allan|king`;
const GIVEN_NAMES = String.raw`['"][^'"]+['"]|[^\s,&\d]+(?: (?:${MIDDLE_NAME}))?`;
// One more word after the ampersand is a band such as `Earth, Wind & Fire`.
const OTHERS = String.raw` (?:&|and) \S+ .+| (?:feat\b|ft\b|featuring\b|\().+`;
const SURNAME_FIRST = new RegExp(`^(${SURNAME}), (?!jr|sr|inc)(${GIVEN_NAMES})(${OTHERS})?$`, 'iu');

/** `Who, The` and `Cyrus, Billy Ray` as they are spoken. `Usher, Alicia Keys` is two artists, and stays. */
export function spokenName(artist: string): string {
  return artist.includes(',') ? withArticleFirst(artist).replace(SURNAME_FIRST, '$2 $1$3') : artist;
}

export function readCredit(artist: string): Credit {
  const versions: string[] = [];
  const plain = tidy(artist).replace(BRACKETS, (_, remark: string) => {
    const kind = kindOfRemark(remark.trim());
    if (kind === 'version') versions.push(versionName(remark));
    return kind === 'version' || kind === 'noise' ? '' : ` ${remark}`;
  });
  const [written = '', ...featured] = plain.trim().split(FEATURING);
  const lead = spokenName(written);
  const words = nameWords(lead);
  const key = squash(words) || lead;
  const isOneName = !JOINERS.test(lead);
  return {
    words,
    key,
    bag: words.toSorted().join(' '),
    members: isOneName ? [key] : membersOf(lead),
    front: isOneName ? key : squash(nameWords(lead.replace(BACKING_BAND, ''))),
    guests: featured.flatMap(membersOf),
    versions,
  };
}

export function membersOf(names: string): string[] {
  return names
    .split(JOINERS)
    .map((name) => squash(nameWords(name)))
    .filter(Boolean);
}

function nameWords(name: string): string[] {
  const words = wordsOf(name);
  // A last `X` is a name, as in `Lil Nas X`.
  const telling = words.filter((word, at) => !FILLERS.has(word) || (word === 'x' && at === words.length - 1));
  return telling.length > 0 ? telling : words;
}
