// A backup is gzipped lines of JSON: a header, then each table's heading and rows, then an end.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { describeError } from '#libs/runtime';

export const BACKUP_FORMAT = 1;

export const Header = z.object({
  reprise: z.string().describe('The release that wrote it.'),
  format: z.int(),
  at: z.string(),
  migrations: z.record(z.string(), z.array(z.string())),
  missing: z.array(z.string()).optional().describe('The schemas that it could not reach.'),
});
export type Header = z.infer<typeof Header>;

/** Each value as Postgres writes it in text. */
export const Row = z.array(z.string().nullable());
export type Row = z.infer<typeof Row>;

export const Line = z.union([
  Row,
  z.object({ table: z.string(), columns: z.array(z.string()) }),
  z.object({ end: z.literal(true) }),
  Header,
]);
export type Line = z.infer<typeof Line>;

/** Throws unless the file is whole, which shows only at its end. */
export async function* readBackup(path: string): AsyncGenerator<Line> {
  let last: Line | undefined;
  try {
    const pieces: AsyncIterable<string> = pipeline(
      createReadStream(path),
      createGunzip(),
      () => undefined,
    ).setEncoding('utf8');
    let rest = '';
    for await (const piece of pieces) {
      const lines = (rest + piece).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) yield (last = Line.parse(JSON.parse(line)));
    }
  } catch (cause) {
    const fault = cause instanceof z.ZodError ? 'a line of it is unknown' : describeError(cause);
    throw new Error(`${path} is not a whole backup (${fault}). Nothing was changed.`, { cause });
  }
  if (!last || !('end' in last))
    throw new Error(`${path} is not a whole backup (it ends early). Nothing was changed.`);
}
