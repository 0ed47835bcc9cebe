import type pg from 'pg';
import sql, { raw } from 'sql-template-tag';
import { SERVICES } from '#libs/contracts';

/** Each stands for the tables that refer to it too. */
const LEFT_OUT = [
  // `rebuild` restores these from the bucket.
  'catalog.videos',
  'catalog.words',
  'catalog.tallies',
  // They sign in to a person's own accounts, and soon expire.
  'intake.cookies',
  // It tells of backups, and a restore must not turn it back.
  'web.backup_record',
];

/** The services that have tables. */
const SCHEMAS = ['intake', 'catalog', 'web'];

export interface Table {
  /** With its schema, and quoted where it must be. */
  readonly name: string;
  readonly schema: string;
  readonly columns: readonly Column[];
  readonly parents: readonly string[];
}

export interface Column {
  /** Quoted where it must be. */
  readonly name: string;
  readonly type: string;
  readonly sequence: string | null;
}

/** The tables that a backup holds, each after those that it refers to. Postgres is asked, so none is forgotten. */
export async function listTables(database: pg.Client, leftOut = LEFT_OUT): Promise<Table[]> {
  const { rows } = await database.query<Table>(
    sql`SELECT format('%I.%I', nspname, relname) AS name, nspname AS schema,
       (SELECT json_agg(json_build_object(
          'name', quote_ident(attname),
          'type', format_type(atttypid, atttypmod),
          'sequence', pg_get_serial_sequence(format('%I.%I', nspname, relname), attname)) ORDER BY attnum)
        FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns,
       ARRAY(SELECT (pg_identify_object('pg_class'::regclass, confrelid, 0)).identity FROM pg_constraint
             WHERE conrelid = t.oid AND contype = 'f' AND confrelid <> t.oid) AS parents
     FROM pg_class t JOIN pg_namespace n ON n.oid = relnamespace
     WHERE relkind = 'r' AND nspname = ANY(${SERVICES}) AND relname <> 'migrations'
       AND has_schema_privilege(n.oid, 'USAGE')
     ORDER BY 1`,
  );

  const ordered = new Map<string, Table>();
  for (let before = -1; ordered.size > before;) {
    before = ordered.size;
    for (const table of rows) {
      const isReady = !leftOut.includes(table.name) && table.parents.every((parent) => ordered.has(parent));
      if (isReady) ordered.set(table.name, table);
    }
  }
  return [...ordered.values()];
}

/** The migrations that have run in each of these tables' schemas. */
export async function listMigrations(
  database: pg.Client,
  tables: readonly Table[],
): Promise<Record<string, string[]>> {
  const migrations: Record<string, string[]> = {};
  for (const schema of new Set(tables.map((table) => table.schema))) {
    const { rows } = await database.query<{ name: string }>(
      sql`SELECT name FROM ${raw(schema)}.migrations ORDER BY id`,
    );
    migrations[schema] = rows.map(({ name }) => name);
  }
  return migrations;
}

/** Those that this database lacks, or that this role may not read. */
export async function missingSchemas(database: pg.Client): Promise<string[]> {
  const reached = new Set((await listTables(database, [])).map(({ schema }) => schema));
  return SCHEMAS.filter((schema) => !reached.has(schema));
}
