import sql, { join, raw, type Sql } from 'sql-template-tag';
import { allOf } from '../videos/video-filter.js';
import { type Field, quoteTerm } from './fields.js';
import type { Clause, Form } from './query.js';

/** The index is asked for this many words, and terms of a word. More would leave out hardly another candidate. */
const RAREST = 4;

/** The share of all videos that have a term. Zero for a term too rare to be known. */
export type TermShare = (term: string, isBeginning?: boolean) => number;

/** A set of videos, as two conditions on `catalog.videos` that are used together or apart. */
export interface Match {
  /** Exact, and needs no index. */
  readonly test: Sql;
  /** Lets the index find a superset. Left out where `test` is one that Postgres plans well by itself. */
  readonly candidates?: Sql;
  /** About the largest share of all videos that it can hold. */
  readonly share: number;
  /** The words, where they are sought in subtitles. */
  readonly spoken?: readonly Clause[];
}

interface TermQuery {
  readonly tsquery: string;
  readonly share: number;
}

/** Videos that have each clause in one of these fields. */
export function matchClauses(
  clauses: readonly Clause[],
  fields: readonly Field[],
  shareOf: TermShare,
): Required<Omit<Match, 'spoken'>> {
  const inAnyWay = <Result>(clause: Clause, each: (form: Form, field: Field) => Result) =>
    clause.flatMap((form) => fields.map((field) => each(form, field)));
  const termQueryOf = ({ terms, isBeginning }: Form, { mark }: Field) => {
    const operand = (term: string) => ({
      tsquery: quoteTerm(mark + term) + (isBeginning ? ':*' : ''),
      share: shareOf(mark + term, isBeginning),
    });
    return every(terms.map((group) => some(group.map(operand))));
  };
  const { tsquery, share } = every(clauses.map((clause) => some(inAnyWay(clause, termQueryOf))));
  return {
    test: allOf(clauses.map((clause) => join(inAnyWay(clause, testOf), ' OR ', '(', ')'))),
    candidates: sql`terms @@ ${tsquery}::tsquery`,
    share,
  };
}

export function matchTerm(term: string, test: Sql, shareOf: TermShare): Match {
  return { test, candidates: sql`terms @@ ${quoteTerm(term)}::tsquery`, share: shareOf(term) };
}

function every(parts: readonly TermQuery[]): TermQuery {
  const rarest = parts.toSorted((a, b) => a.share - b.share).slice(0, RAREST);
  return { tsquery: rarest.map(({ tsquery }) => `(${tsquery})`).join(' & '), share: rarest[0]?.share ?? 1 };
}

function some(parts: readonly TermQuery[]): TermQuery {
  const share = parts.reduce((sum, part) => sum + part.share, 0);
  return { tsquery: parts.map(({ tsquery }) => tsquery).join(' | '), share: Math.min(1, share) };
}

function testOf({ sought }: Form, field: Field): Sql {
  const column = raw(field.column);
  return typeof sought === 'string'
    ? sql`strpos(${column}, ${sought}) > 0`
    : sql`${column} ~ ${sought.source}`;
}
