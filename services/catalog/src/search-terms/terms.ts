// Terms are what the index holds. They only narrow the candidates: the folded text has the last word.
import { createHash } from 'node:crypto';
import { isUnspaced, tokensOf } from './fold.js';
import { lengthens } from './romaji.js';

const LONGEST_TERM = 40;

/** A word is one term. An unspaced run gives each character and each pair, so any piece of it is found. */
export function termsOf(folded: string): string[] {
  return [
    ...new Set(tokensOf(folded).flatMap((token) => (isUnspaced(token) ? gramsOf(token) : clip(token)))),
  ];
}

/** The terms that any text which holds this token must have. */
export function termsRequiredBy(token: string): string[] {
  if (!isUnspaced(token)) return [clip(token)];
  const characters = Array.from(token);
  return characters.length === 1 ? characters : [...new Set(neighbours(characters).map(([a, b]) => a + b))];
}

/** One short term that stands for a text of any length. */
export function termForWhole(text: string): string {
  return createHash('sha256').update(text).digest('base64url').slice(0, 8);
}

export function neighbours<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((item, at): [Item, Item][] => {
    const next = items[at + 1];
    return next === undefined ? [] : [[item, next]];
  });
}

function gramsOf(run: string): string[] {
  const characters = Array.from(run);
  return characters.flatMap((character, at) => {
    const [next, afterNext] = [characters[at + 1], characters[at + 2]];
    if (!next) return [character];
    // らーめん also gives らめ, which is what the romaji "ramen" asks for.
    const overLongVowel = afterNext && lengthens(character, next) ? [character + afterNext] : [];
    return [character, character + next, ...overLongVowel];
  });
}

function clip(word: string): string {
  return word.length > LONGEST_TERM ? Array.from(word).slice(0, LONGEST_TERM).join('') : word;
}
