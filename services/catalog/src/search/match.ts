import sql, { join, raw, type Sql } from 'sql-template-tag';
import { allOf } from '../videos/video-filter.js';
import { type Field, quoteTerm } from './fields.js';
import type { Clause, Form } from './query.js';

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

/** Videos that have each clause in one of these fields. */
export function matchClauses(
  clauses: readonly Clause[],
  fields: readonly Field[],
  shareOf: TermShare,
): Required<Omit<Match, 'spoken'>> {
  const choices = clauses.map((clause) => clause.flatMap((form) => fields.map((field) => ({ form, field }))));
  const tsquery = choices.map((ways) => `(${ways.map(tsqueryOf).join(' | ')})`).join(' & ');
  const shareOfWay = ({ form, field }: Way) =>
    Math.min(
      ...form.terms.map((group) => sum(group, (term) => shareOf(field.mark + term, form.isBeginning))),
    );
  return {
    test: allOf(choices.map((ways) => join(ways.map(testOf), ' OR ', '(', ')'))),
    candidates: sql`terms @@ ${tsquery}::tsquery`,
    share: Math.min(1, ...choices.map((ways) => sum(ways, shareOfWay))),
  };
}

export function matchTerm(term: string, test: Sql, shareOf: TermShare): Match {
  return { test, candidates: sql`terms @@ ${quoteTerm(term)}::tsquery`, share: shareOf(term) };
}

interface Way {
  readonly form: Form;
  readonly field: Field;
}

function tsqueryOf({ form, field }: Way): string {
  const operand = (term: string) => quoteTerm(field.mark + term) + (form.isBeginning ? ':*' : '');
  return form.terms.map((group) => `(${group.map(operand).join(' | ')})`).join(' & ');
}

function testOf({ form: { sought }, field }: Way): Sql {
  const column = raw(field.column);
  return typeof sought === 'string'
    ? sql`strpos(${column}, ${sought}) > 0`
    : sql`${column} ~ ${sought.source}`;
}

function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}
