import { cleanText, Failure } from '#libs/contracts';
import {
  jsonOf,
  linesOf,
  looksLikeJson,
  type Row,
  rowsOf,
  separatorOf,
  type TextFile,
} from '#libs/text-files';
import { extensionOf, isSongFile } from '../dedupe/file-types.js';

type Field = 'artist' | 'title' | 'path' | 'position' | 'list';

/** One entry of a list, in whichever format it came. What it lacks is left out. */
export interface SongRecord extends Partial<Record<Field, string>> {
  /** As a person would look for it: `line 7`, or `entry 7`. */
  readonly place: string;
  /** The whole of a line that has no columns. */
  readonly text?: string;
}

const headings = (field: Field, names: string) => names.split(' ').map((name) => [name, field] as const);

const FIELDS = new Map([
  ...headings(
    'artist',
    'artist artists artistname artistfullname performer singer band interpret artiste artista',
  ),
  ...headings('title', 'title song songname songtitle track trackname tracktitle titel titre titulo'),
  ...headings('path', 'path filepath fullpath file filename location mediafile'),
  ...headings('position', 'position rank pos'),
  ...headings('list', 'list listtitle listname chart playlist'),
]);

const fieldOf = (heading: string) => FIELDS.get(heading.toLowerCase().replace(/[^a-z]/g, ''));

/** The entries of a JSON file, a table with any usual separator, or a plain list. */
export async function recordsOf(file: TextFile): Promise<SongRecord[]> {
  if (!file.head.trim()) throw new Failure('invalid_request', 'The file is empty.');
  if (looksLikeJson(file)) return inJson(await jsonOf(file));
  const lines = file.head.split('\n', 20).filter((line) => line.trim());
  const isHeaded = lines.some((line) => line.split(/[\t;,|]/).filter(fieldOf).length > 1);
  const isNames = lines.every((line) => /^[^\t;]* - [^\t;]*$/.test(line) && !/,\S/.test(line));
  const separator = separatorOf(file) ?? (isHeaded ? /[\t;,|]/.exec(lines.at(-1) ?? '')?.[0] : undefined);
  return separator && (isHeaded || !isNames) ? inTable(file, separator) : inLines(file);
}

function inJson(value: unknown, list?: string): SongRecord[] {
  const entries = Array.isArray(value) ? value : entriesIn(value);
  return entries.flatMap((entry: unknown, at): SongRecord[] => {
    const place = `entry ${at + 1}${list ? ` of "${list}"` : ''}`;
    if (typeof entry === 'string') return [{ place, list, text: cleanText(entry) }];
    const record: SongRecord = { place, list };
    let songs: unknown[] | undefined;
    for (const [name, content] of Object.entries<unknown>(isObject(entry) ? entry : {})) {
      const field = FIELDS.get(name) ?? fieldOf(name);
      if (/^\s*songs\s*$/i.test(name)) songs = Array.isArray(content) ? content : [];
      else if (field) record[field] ||= textIn(content, field);
    }
    return songs ? inJson(songs, record.title ?? record.list) : [record];
  });
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** An object is one list or one song, or it holds the entries under some name. */
function entriesIn(value: unknown): unknown[] {
  if (!isObject(value)) throw new Failure('invalid_request', 'The JSON holds no list of songs.');
  if ('songs' in value && !Array.isArray(value.songs))
    return [value.songs].filter(isObject).flatMap(Object.values);
  if (Object.keys(value).some(fieldOf)) return [value];
  return Object.values(value).find((held) => Array.isArray(held)) ?? Object.values(value);
}

function textIn(content: unknown, field: Field): string | undefined {
  if (Array.isArray(content)) return content.flatMap((name) => textIn(name, field) ?? []).join(', ');
  if (typeof content !== 'string' && typeof content !== 'number') return undefined;
  const text = cleanText(String(content));
  return text.trim() ? (field === 'path' ? text : text.trim()) : undefined;
}

async function inTable(file: TextFile, separator: string): Promise<SongRecord[]> {
  const rows = [];
  for await (const row of rowsOf(file, { separator })) rows.push(row);
  const headerAt = rows.slice(0, 20).findIndex(({ cells }) => isHeader(cells));
  const header = rows[headerAt]?.cells;
  if (!header) {
    const [{ line, cells } = { line: 1, cells: [] }] = rows;
    const advice = 'Put one above the songs, such as: artist,title,path';
    throw new Failure(
      'invalid_request',
      `No heading names the columns of line ${line} (${cells.join(', ').slice(0, 80)}). ${advice}`,
    );
  }

  const fields = header.map(fieldOf);
  const isEntry = (cells: readonly string[]) =>
    cells.join() !== header.join() && !/^#\s/.test(cells[0] ?? '');
  return rows
    .slice(headerAt + 1)
    .filter(({ cells }) => isEntry(cells))
    .map((row) => {
      const cells = separator === ',' ? withCommasInNames(row, header.length) : row.cells;
      const record: SongRecord = { place: `line ${row.line}` };
      for (const [at, field] of fields.entries()) if (field) record[field] ||= textIn(cells[at], field);
      // A separator inside a name shifts the cells after it. Then only a whole path can be trusted.
      const shifted = cells.length > header.length && record.path && !isPath(record.path);
      return shifted
        ? { place: record.place, path: cells.find((cell) => isPath(cell) && /[\\/]/.test(cell)) }
        : record;
    });
}

/** In `Cyrus, Billy Ray,Achy Breaky Heart` the comma before a space is the name's own, and should have been quoted. */
function withCommasInNames({ cells, text }: Row, columns: number): readonly string[] {
  if (cells.length <= columns || text.includes('"')) return cells;
  const fewer = text.split(/,(?! )/).map((cell) => cell.trim());
  return fewer.length === columns ? fewer : cells;
}

function isHeader(cells: readonly string[]): boolean {
  const fields = new Set(cells.map(fieldOf));
  return fields.has('path') || (fields.has('title') && fields.has('artist'));
}

async function inLines(file: TextFile): Promise<SongRecord[]> {
  const records = [];
  for await (const { line, text: written } of linesOf(file)) {
    const text = cleanText(written.trim().replace(/^"(.*)"$/, '$1'));
    const isEntry = text && !/^#(?:\s|EXT)/.test(text) && !(records.length === 0 && fieldOf(text));
    if (isEntry) records.push({ place: `line ${line}`, text });
  }
  return records;
}

export const isPath = (text: string) => isSongFile(extensionOf(text));
