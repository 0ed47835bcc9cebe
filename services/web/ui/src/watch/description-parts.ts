import { parseTime } from '../player/timestamps';

export type Part =
  | { readonly kind: 'text' | 'address' | 'hashtag'; readonly text: string }
  | { readonly kind: 'time'; readonly text: string; readonly seconds: number };

// Japanese and Chinese text follows an address without a space, so their punctuation ends one.
const ADDRESS = /https?:\/\/[^\s<>"\u3000-\u303f\uff01-\uff65]+/u;
const TIME = /(?<![\d:])\d{1,3}(?::[0-5]\d){1,2}(?!:?\d)/u;
const HASHTAG = /(?<![^\s])#[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
const SPECIAL = new RegExp(`(${ADDRESS.source}|${TIME.source}|${HASHTAG.source})`, 'u');

/** Finds what can be a link in a description. The parts' texts, joined, are the description. */
export function partsOf(description: string, duration: number): Part[] {
  return description
    .split(SPECIAL)
    .flatMap((text, index): Part[] => {
      if (index % 2 === 0) return [{ kind: 'text', text }];
      if (text.startsWith('#')) return [{ kind: 'hashtag', text }];
      if (text.startsWith('http')) return addressAndRest(text);
      const seconds = parseTime(text) ?? Infinity;
      // A time past the end is a time of day.
      return [seconds <= duration ? { kind: 'time', text, seconds } : { kind: 'text', text }];
    })
    .filter(({ text }) => text !== '');
}

/** Marks at an address's end belong to the sentence, unless they close a bracket of its own. */
function addressAndRest(text: string): Part[] {
  const closers = `.,;:!?'${text.includes('(') ? '' : ')'}${text.includes('[') ? '' : ']'}`;
  let end = text.length;
  while (closers.includes(text.charAt(end - 1))) end--;
  return [
    { kind: 'address', text: text.slice(0, end) },
    { kind: 'text', text: text.slice(end) },
  ];
}
