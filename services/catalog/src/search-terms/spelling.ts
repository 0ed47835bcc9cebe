const LETTERS = Array.from('abcdefghijklmnopqrstuvwxyz');

/** One slip in a shorter word makes too many other words. */
const SHORTEST_TYPED = 4;

/** Whether a token belongs in the vocabulary that typos are looked up in. */
export function isSpellable(token: string): boolean {
  return /^[a-z]{3,30}$/.test(token);
}

/** All that one slip makes of a Latin word: a letter dropped, added or changed, or two swapped. */
export function slipsOf(word: string): string[] {
  if (!isSpellable(word) || word.length < SHORTEST_TYPED) return [];
  const slips = new Set<string>();
  for (let at = 0; at <= word.length; at++) {
    const [head, tail] = [word.slice(0, at), word.slice(at)];
    slips.add(head + tail.slice(1));
    slips.add(head + tail.charAt(1) + tail.charAt(0) + tail.slice(2));
    for (const letter of LETTERS) slips.add(head + letter + tail).add(head + letter + tail.slice(1));
  }
  slips.delete(word);
  return [...slips];
}
