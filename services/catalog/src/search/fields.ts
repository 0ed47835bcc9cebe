/** A folded text that is searched. Its terms carry its mark, so one index tells the fields apart. */
export interface Field {
  readonly column: string;
  readonly mark: string;
}

export const TITLE: Field = { column: 'folded_title', mark: 't' };
/** The channel's name and the tags. */
export const LABELS: Field = { column: 'folded_labels', mark: 'l' };
export const DESCRIPTION: Field = { column: 'folded_description', mark: 'd' };
/** Of `catalog.passages`, which has an index of its own. */
export const SPEECH: Field = { column: 'folded_speech', mark: '' };

export const WHOLE_TITLE_MARK = '=';
export const TITLE_PART_MARK = '/';

/** Terms are handed to Postgres as they are, past its own parser, which depends on the locale. */
export function quoteTerm(term: string): string {
  return `'${term.replace(/['\\]/g, '$&$&')}'`;
}

export function toTsvector(terms: readonly string[]): string {
  return terms.map(quoteTerm).join(' ');
}
