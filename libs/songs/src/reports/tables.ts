import { stringify } from 'csv-stringify/sync';
import type { Report } from './report.js';

type Row = Readonly<Record<string, string | number | null>>;

/** One part of a report, as both its text and its CSV show it. */
export interface Table {
  readonly name: string;
  readonly rows: readonly Row[];
}

/** `songsWithDuplicates` as `songs with duplicates`. */
export const inWords = (name: string) => name.replace(/[A-Z]/g, ' $&').toLowerCase();

export function tablesOf({ summary, suggestedOrder, ...lists }: Report): Table[] {
  const { types, patterns, channels, unknownFolders, review, skipped } = lists;
  return Object.entries({
    summary: Object.entries(summary).map(([name, count]) => ({ what: inWords(name), count })),
    types,
    patterns,
    channels: channels.map((row) => ({ suggested: suggestedOrder.indexOf(row.channel) + 1, ...row })),
    unknownFolders,
    review,
    skipped,
  }).map(([name, rows]) => ({ name: inWords(name), rows }));
}

/** The mark makes Excel read UTF-8, and a cell that could run as a formula gets an apostrophe in front. */
export function csvOf(rows: readonly Row[]): string {
  return stringify([...rows], {
    header: true,
    bom: true,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
  });
}
