import { createHash } from 'node:crypto';
import { toRomaji } from 'wanakana';
import type { Title } from './titles.js';

const CJK_RUN = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}ー]+/gu;
const LATIN_WORD = /(?<![\p{sc=Latin}\d])[a-z]{3,}(?![\p{sc=Latin}\d])/giu;
const KATAKANA_WORD = /[\p{sc=Kana}ー]{3,8}/gu;
const COMMON_WORDS = 20;

export interface Query {
  readonly kind: string;
  readonly params: { readonly q: string } & Readonly<Record<string, string>>;
  /** The title that it was made from. */
  readonly from: Title;
}

/** Each is drawn from a title taken at random, so a word is asked for as often as it is used. */
export function drawQueries(titles: readonly Title[], each: number): Query[] {
  let draws = 0;
  const below = (bound: number) =>
    createHash('sha256').update(String(draws++)).digest().readUInt32BE() % bound;
  const oneOf = <Item>(items: readonly Item[]) => items[below(items.length || 1)];
  const pieceOf = (title: string, length: number) => {
    const run = Array.from(oneOf(title.match(CJK_RUN) ?? []) ?? '');
    const start = below(Math.max(1, run.length - length + 1));
    return run.length < length ? undefined : run.slice(start, start + length).join('');
  };
  const withTypo = (word: string) => {
    const at = 1 + below(word.length - 2);
    const slips = ['', word.charAt(at).repeat(2), 'x'];
    return word.slice(0, at) + (oneOf(slips) ?? '') + word.slice(at + 1);
  };
  const common = commonest(titles);

  const kinds: Record<string, (from: Title) => string | Query['params'] | undefined> = {
    'very common word': () => oneOf(common),
    'two very common words': () => `${oneOf(common)} ${oneOf(common)}`,
    'CJK, one character': ({ title }) => pieceOf(title, 1),
    'CJK, 2 to 5 characters': ({ title }) => pieceOf(title, 2 + below(4)),
    'Latin word': ({ title }) => oneOf(title.match(LATIN_WORD) ?? []),
    'two words of a title': ({ title }) =>
      `${oneOf(wordsOf(title)) ?? ''} ${oneOf(wordsOf(title)) ?? ''}`.trim(),
    'whole title': ({ title }) => title,
    romaji: ({ title }) => toRomaji(oneOf(title.match(KATAKANA_WORD) ?? []) ?? ''),
    typo: ({ title }) =>
      oneOf((title.match(LATIN_WORD) ?? []).filter(({ length }) => length > 5).map(withTypo)),
    address: ({ id }) => `https://youtu.be/${id}`,
    'common word in a channel': ({ talent }) => ({ q: oneOf(common) ?? '', channel: `channel-${talent}` }),
    'common word in a year, longest first': ({ publishedAt }) => {
      const year = publishedAt.slice(0, 4);
      return { q: oneOf(common) ?? '', from: `${year}-01-01`, to: `${year}-12-31`, sort: 'longest' };
    },
  };

  return Object.entries(kinds).flatMap(([kind, make]) => {
    const queries: Query[] = [];
    // A file may have no title that suits a kind.
    for (let tries = 0; queries.length < each && tries < 100 * each; tries++) {
      const from = oneOf(titles);
      const made = from && make(from);
      if (made) queries.push({ kind, from, params: typeof made === 'string' ? { q: made } : made });
    }
    return queries;
  });
}

function wordsOf(title: string): string[] {
  return [...(title.match(CJK_RUN) ?? []), ...(title.toLowerCase().match(LATIN_WORD) ?? [])];
}

function commonest(titles: readonly Title[]): string[] {
  const uses = new Map<string, number>();
  for (const word of titles.flatMap(({ title }) => [...new Set(wordsOf(title))])) {
    uses.set(word, (uses.get(word) ?? 0) + 1);
  }
  return [...uses]
    .sort(([, a], [, b]) => b - a)
    .slice(0, COMMON_WORDS)
    .map(([word]) => word);
}
