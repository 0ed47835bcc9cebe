import { Option } from 'commander';

type Cell = string | number | null | undefined;

export interface OutputOptions {
  readonly json?: boolean;
}

export const jsonOption = () => new Option('--json', 'print JSON');

/** Prints a command's result on stdout: `data` with --json, and otherwise the text for people. */
export function print({ json }: OutputOptions, data: unknown, text: () => string): void {
  const output = json ? JSON.stringify(data, null, 2) : printable(text());
  if (output) console.log(output);
}

/** Progress and remarks go to stderr, so that stdout can be piped. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Aligns rows under their headings. Put the column whose width varies most last. */
export function table(headings: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const lines = [headings, ...rows].map((row) => row.map((cell) => oneLine(String(cell ?? '-'))));
  const widths = headings.map((_, column) =>
    lines.reduce((widest, line) => Math.max(widest, widthOf(line[column] ?? '')), 0),
  );
  const pad = (cell: string, column: number) =>
    cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)));
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

/** As `m:ss`, or `h:mm:ss` from an hour on. */
export function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number) => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}

export function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]/g, ' ');
}

/** Titles come from strangers, and a terminal would obey their control characters. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '');
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}
