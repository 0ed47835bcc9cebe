/** Cuts a text so that its odd pieces are the words that were searched for, where it has them as typed. */
export function cutAtWords(text: string, query: string): string[] {
  const words = query.split(/[\s"]+/).filter(Boolean);
  if (words.length === 0) return [text];
  const longestFirst = words.toSorted((one, other) => other.length - one.length);
  const escaped = longestFirst.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return text.split(new RegExp(`(${escaped.join('|')})`, 'iu'));
}
