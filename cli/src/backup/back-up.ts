import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import sql, { raw } from 'sql-template-tag';
import { describeError } from '#libs/runtime';
import { manifest } from '../package.js';
import { BACKUP_FORMAT, type Line, type Row } from './backup-file.js';
import { listMigrations, listTables, missingSchemas, type Table } from './tables.js';

const ROWS_PER_FETCH = 1_000;

export interface Backup {
  /** Each table's count. */
  readonly rows: Record<string, number>;
  /** The schemas that could not be reached. With any, the backup is partial. */
  readonly missing: readonly string[];
}

export function describeMissing(missing: readonly string[]): string {
  const advice =
    'Set REPRISE_DATABASE_URL to a role that may use all three schemas, once each service has started.';
  return `It lacks the tables of ${missing.join(' and ')}. ${advice}`;
}

/** Saves the database as it is at one instant, while the services go on. */
export async function backUp(database: pg.Client, path: string): Promise<Backup> {
  await database.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const backup = await writeBackup(database, path);
  await database.query('COMMIT');
  return backup;
}

/** Within the caller's transaction. An earlier file of this name stays until the new one is whole. */
export async function writeBackup(database: pg.Client, path: string): Promise<Backup> {
  const tables = await listTables(database);
  if (tables.length === 0)
    throw new Error('This database holds no tables of Reprise. Check REPRISE_DATABASE_URL.');
  const missing = await missingSchemas(database);
  const counts: Record<string, number> = {};
  const text = (line: Line) => `${JSON.stringify(line)}\n`;

  async function* lines(): AsyncGenerator<string> {
    const migrations = await listMigrations(database, tables);
    yield text({
      reprise: manifest.version,
      format: BACKUP_FORMAT,
      at: new Date().toISOString(),
      migrations,
      missing,
    });
    for (const table of tables) {
      yield text({ table: table.name, columns: table.columns.map(({ name }) => name) });
      let count = 0;
      for await (const rows of rowsOf(database, table)) {
        yield rows.map(text).join('');
        count += rows.length;
      }
      counts[table.name] = count;
    }
    yield text({ end: true });
  }

  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(lines, createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true });
    throw new Error(`Cannot write ${path}: ${describeError(cause)}`, { cause });
  }
  return { rows: counts, missing };
}

export async function* rowsOf(database: pg.Client, { name, columns }: Table): AsyncGenerator<Row[]> {
  const values = columns.map((column) => `${column.name}::text`).join(', ');
  await database.query(sql`DECLARE backup NO SCROLL CURSOR FOR SELECT ${raw(values)} FROM ${raw(name)}`);
  for (;;) {
    const { rows } = await database.query<Row>({
      text: `FETCH ${ROWS_PER_FETCH} FROM backup`,
      rowMode: 'array',
    });
    if (rows.length === 0) break;
    yield rows;
  }
  await database.query('CLOSE backup');
}
