import { Failure } from '#libs/contracts';
import { BREAK, fold, isUnspaced, tokensOf } from '../search-terms/fold.js';
import { readings, type Sound } from '../search-terms/romaji.js';
import { neighbours, termsRequiredBy } from '../search-terms/terms.js';

const MOST_WORDS = 50;
const SHORTEST_BEGINNING = 3;

/** One way in which a word or phrase of the query may be written in a text. */
export interface Form {
  /** The text must have one term of each group. */
  readonly terms: readonly (readonly string[])[];
  /** Whether a term that only begins so will do. */
  readonly isBeginning?: true;
  /** The folded text must hold this string, or match this pattern, which JavaScript and Postgres read alike. */
  readonly sought: string | RegExp;
}

/** A text must have one form of each clause. */
export type Clause = readonly Form[];

export interface Word {
  /** Folded. A phrase has several tokens, and is taken as it stands. */
  readonly text: string;
  readonly isPhrase: boolean;
}

export function readWords(typed: string): Word[] {
  const pieces = typed.split(/["“”＂]/);
  const words = pieces.flatMap((piece, at): Word[] => {
    const folded = fold(piece);
    const isPhrase = at % 2 === 1 && at < pieces.length - 1 && folded !== '';
    return isPhrase
      ? [{ text: folded.slice(2, -2), isPhrase }]
      : tokensOf(folded).map((text) => ({ text, isPhrase }));
  });
  if (words.length > MOST_WORDS) {
    throw new Failure('invalid_request', `q: a search takes at most ${MOST_WORDS} words.`);
  }
  return words;
}

export function asTyped({ text }: Pick<Word, 'text'>): Form {
  const tokens = text.split(' ').filter((token) => token !== BREAK);
  // A word must be whole, while a run of an unspaced script may lie inside a longer one.
  const edge = (token = '') => (isUnspaced(token) ? '' : ' ');
  const terms = tokens.flatMap(termsRequiredBy);
  return { terms: terms.map((term) => [term]), sought: edge(tokens[0]) + text + edge(tokens.at(-1)) };
}

export function asRomaji({ text, isPhrase }: Word): Form[] {
  return isPhrase ? [] : readings(text).map(formOfSounds);
}

/** For a word that is still being typed. */
export function asBeginning({ text, isPhrase }: Word): Form | undefined {
  if (isPhrase || isUnspaced(text) || text.length < SHORTEST_BEGINNING) return undefined;
  return { terms: [termsRequiredBy(text)], isBeginning: true, sought: ` ${text}` };
}

export function isIn(folded: string, clause: Clause): boolean {
  return clause.some(({ sought }) =>
    typeof sought === 'string' ? folded.includes(sought) : sought.test(folded),
  );
}

function formOfSounds(sounds: readonly Sound[]): Form {
  const pairs = neighbours(sounds);
  const patternOf = ({ kana, lengtheners, long }: Sound) =>
    lengtheners ? `[${kana}][${lengtheners}]${long ? '' : '?'}` : `[${kana}]`;
  return {
    terms: pairs.map(([a, b]) => Array.from(a.kana).flatMap((x) => Array.from(b.kana, (y) => x + y))),
    sought: new RegExp(sounds.map(patternOf).join('')),
  };
}
