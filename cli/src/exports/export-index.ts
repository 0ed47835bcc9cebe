import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
} from 'node:fs';
import { z } from 'zod';
import { Sha256 } from '#libs/contracts';
import type { GivenName } from './names.js';

const LINES_PER_WRITE = 200;

const isInside = (path: string) => path.split('/').every((part) => !/^\.{0,2}$|[\\:]/.test(part));

const FileEntry = z.object({
  path: z.string().refine(isInside),
  video: z.string().optional(),
  sha256: Sha256,
  size: z.number(),
  mtimeMs: z.number(),
  /** False for a file that was already there with the right content. That is never changed or removed. */
  isOurs: z.boolean(),
});
export type FileEntry = z.infer<typeof FileEntry>;

const Line = z.union([FileEntry, z.object({ owner: z.string(), wanted: z.string(), name: z.string() })]);

/** What an export has put in its folder. Each entry is appended before its file appears, so a kill loses none. */
export class ExportIndex {
  readonly files = new Map<string, FileEntry>();
  names: readonly GivenName[] = [];

  constructor(private readonly path: string) {
    const names: GivenName[] = [];
    for (const line of linesIn(path)) {
      if ('path' in line) this.files.set(line.path, line);
      else names.push(line);
    }
    this.names = names;
  }

  get videos(): string[] {
    return [...new Set([...this.files.values()].flatMap(({ video }) => video ?? []))];
  }

  record(entry: FileEntry): void {
    this.files.set(entry.path, entry);
    appendFileSync(this.path, toLine(entry));
  }

  /** Writes it anew, without what has been replaced or forgotten. */
  save(): void {
    const entries = [...this.names, ...this.files.values()];
    const draft = openSync(`${this.path}.new`, 'w');
    try {
      for (let at = 0; at < entries.length; at += LINES_PER_WRITE)
        appendFileSync(
          draft,
          entries
            .slice(at, at + LINES_PER_WRITE)
            .map(toLine)
            .join(''),
        );
      fsyncSync(draft);
    } finally {
      closeSync(draft);
    }
    renameSync(`${this.path}.new`, this.path);
  }
}

function toLine(entry: z.infer<typeof Line>): string {
  return `${JSON.stringify(entry)}\n`;
}

/** One at a time, since a large index as one string, and again as its lines, would outweigh its entries. */
function* linesIn(path: string): Generator<z.infer<typeof Line>> {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf('\n', start) + 1 || bytes.length;
    yield* readLine(bytes.toString('utf8', start, end));
    start = end;
  }
}

/** A line that was cut short is passed over. Its file then counts as someone else's, which loses nothing. */
function readLine(line: string): z.infer<typeof Line>[] {
  try {
    return [Line.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}
