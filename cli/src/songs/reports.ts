import { mkdir, realpath, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  csvOf,
  extensionOf,
  inWords,
  isSongFile,
  type Report,
  type Skip,
  type Table,
  tablesOf,
} from '#libs/songs';
import { table } from '../output.js';

const ROWS_IN_OVERVIEW = 10;

export async function refuseToOverwrite(out: string, inputs: readonly (string | undefined)[]): Promise<void> {
  const real = (path = '') => realpath(path).catch(() => undefined);
  const target = await real(out);
  const isInput =
    target !== undefined && (await Promise.all(inputs.filter(Boolean).map(real))).includes(target);
  if (isInput || isSongFile(extensionOf(out)))
    throw new Error(`This would overwrite ${out}. Choose another name.`);
}

export function writeSkipList(path: string, skips: readonly Skip[]): Promise<void> {
  const rows = skips.map(({ path, reason }) => ({ path, reason }));
  return writeWhole(path, extensionOf(path) === 'csv' ? csvOf(rows) : jsonText(rows));
}

export async function writeReports(
  folder: string,
  report: Report,
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const tables = tablesOf(report);
  const files = [
    { name: 'report.json', text: jsonText(report) },
    { name: 'report.txt', text: `${textOf(tables)}\n` },
    ...tables.map(({ name, rows }) => ({ name: `${name.replaceAll(' ', '-')}.csv`, text: csvOf(rows) })),
  ];
  for (const { name } of files) await refuseToOverwrite(join(folder, name), inputs);
  for (const { name, text } of files) await writeWhole(join(folder, name), text);
}

/** The top of each table. */
export const overviewOf = (report: Report) => textOf(tablesOf(report), ROWS_IN_OVERVIEW);

function textOf(tables: readonly Table[], mostRows = Infinity): string {
  const section = ({ name, rows }: Table) => {
    const headings = Object.keys(rows[0] ?? {}).map((heading) => inWords(heading).toUpperCase());
    const more =
      rows.length > mostRows ? `\n… and ${rows.length - mostRows} more, which --reports writes` : '';
    return `== ${name} ==\n${table(headings, rows.slice(0, mostRows).map(Object.values))}${more}`;
  };
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map(section)
    .join('\n\n');
}

const jsonText = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** A karaoke program that reads the file meanwhile sees the old one or the new one. */
async function writeWhole(path: string, text: string): Promise<void> {
  if (path.startsWith('/dev/')) return writeFile(path, text);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(`${path}.partial`, text);
  await rename(`${path}.partial`, path);
}
