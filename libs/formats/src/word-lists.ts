/** What two spellings of a tag or of a rule's word share, if they differ only in case or width. */
export const caseless = (word: string) => word.normalize('NFKC').toLowerCase();

/**
 * The one rule for tags and for the words of title rules: a comma, in its Chinese and Japanese forms too, or a new
 * line parts two entries, and of those that differ only in case the first is kept.
 */
export function wordList(typed: readonly string[]): string[] {
  const words = new Map<string, string>();
  for (const part of typed.flatMap((text) => text.split(/[,，、\n]/))) {
    const word = part.trim();
    if (word && !words.has(caseless(word))) words.set(caseless(word), word);
  }
  return [...words.values()];
}
