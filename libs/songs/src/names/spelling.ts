import { distance } from 'fastest-levenshtein';
import { isWord } from './dictionary.js';
import { squash } from './words.js';

/** Edits between two strings. Two neighbours that changed places count as one. */
export function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && isSwap(a, b) ? 1 : edits;
}

/** From 0 to 100. */
export function similarity(edits: number, length: number): number {
  return length === 0 ? 100 : 100 * (1 - edits / length);
}

/** Whether two names differ as a slip of the keyboard makes them, and not as two names do. */
export function differBySlips(a: readonly string[], b: readonly string[], threshold: number): boolean {
  if (a.length === b.length) return a.every((word, at) => isSlip(word, b[at] ?? '', threshold));

  const [restOfA, restOfB] = [a.filter((word) => !b.includes(word)), b.filter((word) => !a.includes(word))];
  if (restOfA.length === 0 || restOfB.length === 0 || [...restOfA, ...restOfB].every(isWord)) return false;
  return isSlip(squash(restOfA), squash(restOfB), 100);
}

/** Whether two names are both spelled rightly, and so are two names however near. */
export function differInWords(a: readonly string[], b: readonly string[]): boolean {
  return (
    a.length === b.length &&
    a.some((word, at) => {
      const other = b[at] ?? '';
      return squash([word]) !== squash([other]) && isWord(word) && isWord(other);
    })
  );
}

function isSlip(first: string, second: string, threshold: number): boolean {
  if (squash([first]) === squash([second])) return true;
  const length = Math.max(first.length, second.length);
  // One character of a syllabary or of Chinese is a whole syllable or word.
  if (length < 3 || /[^\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u.test(first + second)) return false;
  const known = [first, second].filter(isWord).length;
  if (known === 2) return false;
  if (isSwap(first, second)) return true;

  const edits = Math.min(distance(first, second), distance(squash([first]), squash([second])));
  if (edits > 1) return similarity(edits, length) >= threshold;
  // Mandy is not Sandy, and Bryan is not Ryan.
  if (first[0] !== second[0] && length < 7) return false;
  // Names and other languages change their endings: Maria and Marie, amour and amours.
  return known === 1 || length > 7 || !differAtEnd(first, second);
}

function differAtEnd(a: string, b: string): boolean {
  const stem = Math.max(a.length, b.length) - 1;
  return a.slice(0, stem) === b.slice(0, stem) && /[aeios]/.test(a.charAt(stem) + b.charAt(stem));
}

function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a.length === b.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.endsWith(b.slice(at + 2));
}
