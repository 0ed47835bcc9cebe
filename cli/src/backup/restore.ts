import type pg from 'pg';
import sql, { empty, raw, type Sql } from 'sql-template-tag';
import { errorCode, pause } from '#libs/runtime';
import { type Backup, writeBackup } from './back-up.js';
import { BACKUP_FORMAT, Header, readBackup, type Row } from './backup-file.js';
import { type Column, listMigrations, listTables, type Table } from './tables.js';

const ROWS_PER_INSERT = 1_000;
const LOCK_TRIES = 100;

/**
 * Replaces the tables' rows with a backup's, all or none, having saved the present ones to `previous`.
 * Tables and columns that are newer than the backup keep their rows and get their defaults.
 */
export async function restoreFrom(database: pg.Client, path: string, previous: string): Promise<Backup> {
  const { header, names } = await survey(path);
  const all = await listTables(database);
  refuseUnknown(header, await listMigrations(database, all));
  const tables = all.filter(({ name }) => names.includes(name));

  await beginAlone(database, tables);
  await writeBackup(database, previous);
  for (const { name } of tables.toReversed()) await database.query(sql`DELETE FROM ${raw(name)}`);
  const counts = await load(database, path, tables);
  for (const table of tables) await advanceSequences(database, table);
  await database.query('COMMIT');
  return { rows: counts, missing: header.missing ?? [] };
}

/** Reads the file to its end, so that a broken one is refused before anything is touched. */
async function survey(path: string): Promise<{ header: Header; names: string[] }> {
  let header: Header | undefined;
  const names: string[] = [];
  for await (const line of readBackup(path)) {
    header ??= Header.safeParse(line).data;
    if ('table' in line) names.push(line.table);
  }
  if (!header) throw new Error(`${path} is not a backup of Reprise.`);
  return { header, names };
}

function refuseUnknown({ format, reprise, migrations }: Header, present: Record<string, string[]>): void {
  for (const [schema, names] of Object.entries(migrations)) {
    const known = present[schema];
    if (!known)
      throw new Error(`This database has no tables of ${schema} yet. Run \`reprise migrate\` first.`);
    if (format > BACKUP_FORMAT || names.some((name) => !known.includes(name))) {
      throw new Error(`The backup is from a later release (${reprise}). Upgrade Reprise first.`);
    }
  }
}

/** Keeps the services from writing meanwhile. To wait for one table while holding others would deadlock with them. */
async function beginAlone(database: pg.Client, tables: readonly Table[]): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      await database.query(`BEGIN; SET LOCAL lock_timeout = '300ms'`);
      await database.query(sql`LOCK ${raw(tables.map(({ name }) => name).join(', '))} IN EXCLUSIVE MODE`);
      return;
    } catch (error) {
      await database.query('ROLLBACK');
      const isBusy = ['55P03', '40P01'].includes(errorCode(error) ?? '');
      if (!isBusy || tries === LOCK_TRIES) throw error;
      await pause(200);
    }
  }
}

async function load(
  database: pg.Client,
  path: string,
  tables: readonly Table[],
): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  const rows: Row[] = [];
  let target = { name: '', statement: empty };
  const flush = async () => {
    if (rows.length === 0) return;
    counts[target.name] = (counts[target.name] ?? 0) + rows.length;
    await database.query(
      sql`${target.statement} FROM json_array_elements(${JSON.stringify(rows.splice(0))}) AS row`,
    );
  };

  for await (const line of readBackup(path)) {
    if (!Array.isArray(line) || rows.push(line) === ROWS_PER_INSERT) await flush();
    if (!('table' in line)) continue;
    target = { name: line.table, statement: insertion(tables, line.table, line.columns) };
    counts[line.table] = 0;
  }
  return counts;
}

/** Only names that the database itself gave reach the statement. */
function insertion(tables: readonly Table[], name: string, columnNames: readonly string[]): Sql {
  const table = tables.find((each) => each.name === name);
  const columns = columnNames.map((wanted): Column => {
    const column = table?.columns.find((each) => each.name === wanted);
    if (column) return column;
    throw new Error(
      `This release has no column ${name}.${wanted}. Restore with the release that made the backup, then upgrade.`,
    );
  });
  if (!table) throw new Error(`This release has no table ${name}.`);
  return raw(`INSERT INTO ${table.name} (${columns.map((column) => column.name).join(', ')}) OVERRIDING SYSTEM VALUE
    SELECT ${columns.map(({ type }, at) => `(row ->> ${at})::${type}`).join(', ')} `);
}

async function advanceSequences(database: pg.Client, { name, columns }: Table): Promise<void> {
  for (const column of columns.filter(({ sequence }) => sequence)) {
    const [sequence, last] = [column.sequence, raw(`max(${column.name})`)];
    await database.query(
      sql`SELECT setval(${sequence}, greatest(${last}, nextval(${sequence}))) FROM ${raw(name)}`,
    );
  }
}
