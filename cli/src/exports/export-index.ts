import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { Sha256 } from '#libs/contracts';
import type { GivenName } from './names.js';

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
    const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n').flatMap(readLine) : [];
    for (const line of lines) if ('path' in line) this.files.set(line.path, line);
    this.names = lines.filter((line) => 'owner' in line);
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
    writeFileSync(`${this.path}.new`, [...this.names, ...this.files.values()].map(toLine).join(''), {
      flush: true,
    });
    renameSync(`${this.path}.new`, this.path);
  }
}

function toLine(entry: z.infer<typeof Line>): string {
  return `${JSON.stringify(entry)}\n`;
}

/** A line that was cut short is passed over. Its file then counts as someone else's, which loses nothing. */
function readLine(line: string): z.infer<typeof Line>[] {
  try {
    return [Line.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}
