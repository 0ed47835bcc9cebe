import { CsvError, parse } from 'csv-parse/sync';
import { linesOf } from './lines.js';
import type { TextFile } from './open-text.js';

const SEPARATORS = ['\t', ';', ',', '|'];
/** Excel's hint, on a line of its own. */
const DECLARED_SEPARATOR = /^"?sep=(.)"?$/im;
/** A quote that is still open after so many lines was never meant to be closed. */
const MOST_LINES_IN_A_ROW = 500;

export interface Row {
  /** Where it begins. */
  readonly line: number;
  /** Trimmed. Rows may differ in length. */
  readonly cells: readonly string[];
  /** As it was written. */
  readonly text: string;
}

/** The separator that most lines hold equally often. Undefined if the text is not a table. */
export function separatorOf({ head }: Pick<TextFile, 'head'>): string | undefined {
  const declared = DECLARED_SEPARATOR.exec(head)?.[1];
  if (declared) return declared;
  const lines = head
    .replace(/"[^"]*"/g, '""')
    .split('\n')
    .filter((line) => line.trim() && !line.startsWith('#'))
    .slice(0, 100);
  const [best] = SEPARATORS.map((separator) => {
    const counts = lines.map((line) => line.split(separator).length - 1).filter(Boolean);
    const agreeing = Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length));
    return { separator, holding: counts.length, agreeing };
  }).toSorted((a, b) => b.agreeing - a.agreeing);
  return best && best.holding >= Math.max(2, lines.length / 2) ? best.separator : undefined;
}

export interface RowOptions {
  readonly separator?: string;
  /** Tells a line that can only be a row's first. A stray quote then spoils one row, and not those after it. */
  readonly beginsRow?: (text: string) => boolean;
}

/** The rows of a CSV file with any usual separator, leaving out the empty ones. */
export async function* rowsOf(file: TextFile, options: RowOptions = {}): AsyncGenerator<Row> {
  const { separator = separatorOf(file) ?? ',', beginsRow } = options;
  let open: { line: number; texts: string[] } | undefined;

  function* row(line: number, text: string, cells: string[]): Generator<Row> {
    if (cells.some(Boolean)) yield { line, cells, text };
  }
  function* giveUp({ line, texts }: NonNullable<typeof open>): Generator<Row> {
    for (const [offset, text] of texts.entries()) {
      yield* row(line + offset, text, cellsOf(text, separator) ?? splitPlainly(text, separator));
    }
  }

  for await (const { line, text } of linesOf(file)) {
    if (line === 1 && DECLARED_SEPARATOR.test(text)) continue;
    if (open && (beginsRow?.(text) || open.texts.length >= MOST_LINES_IN_A_ROW)) {
      yield* giveUp(open);
      open = undefined;
    }
    open ??= { line, texts: [] };
    open.texts.push(text);
    if (open.texts.length > 1 && !text.includes('"')) continue;
    const whole = open.texts.join('\n');
    const cells = cellsOf(whole, separator);
    if (!cells) continue;
    yield* row(open.line, whole, cells);
    open = undefined;
  }
  if (open) yield* giveUp(open);
}

/** Undefined while a quote is open. */
function cellsOf(text: string, delimiter: string): string[] | undefined {
  if (!text.includes('"')) return splitPlainly(text, delimiter);
  try {
    const [cells = []] = parse(text, { delimiter, relax_quotes: true, ltrim: delimiter !== '\t', to: 1 });
    return cells.map((cell) => cell.trim());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return error.code === 'CSV_QUOTE_NOT_CLOSED' ? undefined : splitPlainly(text, delimiter);
  }
}

function splitPlainly(text: string, separator: string): string[] {
  return text.split(separator).map((cell) => cell.trim());
}
