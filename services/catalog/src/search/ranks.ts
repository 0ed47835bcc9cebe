import sql from 'sql-template-tag';
import { BREAK, foldTitle, partsOf } from '../search-terms/fold.js';
import { termForWhole } from '../search-terms/terms.js';
import { DESCRIPTION, LABELS, SPEECH, TITLE, TITLE_PART_MARK, WHOLE_TITLE_MARK } from './fields.js';
import { type Match, matchClauses, matchTerm, type TermShare } from './match.js';
import { asBeginning, asRomaji, asTyped, type Clause, readWords } from './query.js';
import { readReference } from './reference.js';

const HEADING = [TITLE, LABELS];
const ALL_TEXT = [TITLE, LABELS, DESCRIPTION];

/** How a query is answered. A video's rank is that of the first match that holds it. */
export interface Ranks {
  /** The video that the query names by its id or address. */
  readonly named: readonly Match[];
  /** Best first. Each holds all the videos of those before it. */
  readonly written: readonly Match[];
  readonly spoken: readonly Match[];
}

export const EVERY_VIDEO: Ranks = { named: [], written: [{ test: sql`true`, share: 1 }], spoken: [] };

export function ranksOf(typed: string, shareOf: TermShare): Ranks {
  const { ids, urls, isAddress } = readReference(typed);
  const test = sql`(video_id = ANY(${ids}) OR coalesce(source_url = ANY(${urls}), false))`;
  const candidates = sql`(video_id = ANY(${ids}) OR source_url = ANY(${urls}))`;
  const named = ids.length > 0 ? [{ test, candidates, share: 0 }] : [];
  if (isAddress) return { named, written: [], spoken: [] };

  const words = readWords(typed);
  const titled = titlesOf(typed, shareOf);
  const last = words.at(-1);
  if (!last) return { named, written: titled, spoken: [] };

  const literal = words.map((word) => [asTyped(word)]);
  const read = words.map((word) => [asTyped(word), ...asRomaji(word)]);
  const beginning = asBeginning(last);
  const unfinished = beginning ? [read.with(-1, [beginning, ...asRomaji(last)])] : [];
  const written = [
    ...titled,
    matchClauses(literal, [TITLE], shareOf),
    matchClauses(read, HEADING, shareOf),
    ...[read, ...unfinished].map((clauses) => matchClauses(clauses, ALL_TEXT, shareOf)),
  ];
  return { named, written, spoken: [inSubtitles(read)] };
}

/** For when nothing has the words as typed. `nearTo` gives the known words that are one slip from a word. */
export function nearRanksOf(
  typed: string,
  nearTo: (word: string) => readonly string[],
  shareOf: TermShare,
): Ranks | undefined {
  const words = readReference(typed).isAddress ? [] : readWords(typed);
  const near = words.map(({ text, isPhrase }) => (isPhrase ? [] : nearTo(text)));
  if (near.flat().length === 0) return undefined;
  const clauses = words.map((word, at) => [
    asTyped(word),
    ...asRomaji(word),
    ...(near[at] ?? []).map((text) => asTyped({ text })),
  ]);
  const written = [[TITLE], ALL_TEXT].map((fields) => matchClauses(clauses, fields, shareOf));
  return { named: [], written, spoken: [inSubtitles(clauses)] };
}

/** Titles that are the query, and then titles with a part that is. */
function titlesOf(typed: string, shareOf: TermShare): Match[] {
  const title = foldTitle(typed);
  const whole = matchTerm(WHOLE_TITLE_MARK + termForWhole(title), sql`folded_title = ${title}`, shareOf);
  const [part, ...otherParts] = partsOf(title);
  if (part === undefined || otherParts.length > 0) return [whole];
  const hasPart = sql`strpos(folded_title, ${`${BREAK} ${part} ${BREAK}`}) > 0`;
  return [whole, matchTerm(TITLE_PART_MARK + termForWhole(part), hasPart, shareOf)];
}

function inSubtitles(spoken: readonly Clause[]): Match {
  const { test, candidates } = matchClauses(spoken, [SPEECH], () => 0);
  const said = sql`key IN (SELECT video_key FROM catalog.passages WHERE ${candidates} AND ${test})`;
  return { test: said, share: 0, spoken };
}
