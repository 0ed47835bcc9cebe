import pg from 'pg';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import type { DatabaseSchema } from '#libs/database';
import { rowsOf } from '../../cli/src/backup/back-up.js';
import { listTables } from '../../cli/src/backup/tables.js';
import { catalogSchema } from '../../services/catalog/src/catalog.schema.js';
import { intakeSchema } from '../../services/intake/src/intake.schema.js';
import { webSchema } from '../../services/web/src/web.schema.js';

/** SQL that makes the database again without any of Reprise's code. The bundled Postgres has no pg_dump. */
export async function dumpDatabase(url: string): Promise<string> {
  const database = new pg.Client(url);
  await database.connect();
  try {
    await database.query('CREATE DATABASE blank');
    const statements: string[] = [];
    for (const schema of [intakeSchema, catalogSchema, webSchema]) {
      statements.push(...(await recordMigrations(new URL('blank', url).href, schema)));
    }
    // Triggers are off meanwhile: what they wrote is among the rows.
    statements.push(
      'SET session_replication_role = replica',
      ...(await dumpRows(database)),
      'RESET session_replication_role',
    );
    return statements.map((statement) => `${statement.trim().replace(/;$/, '')};\n`).join('');
  } finally {
    await database.end();
  }
}

async function recordMigrations(url: string, { name, migrations }: DatabaseSchema): Promise<string[]> {
  const blank = await new DataSource({
    type: 'postgres',
    url,
    schema: name,
    migrations: [...migrations],
  }).initialize();
  const statements: string[] = [];
  blank.subscribers.push({
    beforeQuery({ query, parameters }) {
      const values = z.array(z.coerce.string()).catch([]).parse(parameters);
      if (/^\s*(SELECT|SHOW)/.test(query)) return;
      statements.push(query.replace(/\$(\d+)/g, (_, place) => literal(values[Number(place) - 1] ?? null)));
    },
  });
  await blank.query(`CREATE SCHEMA ${name}`);
  await blank.runMigrations({ transaction: 'none' });
  await blank.destroy();
  return statements;
}

async function dumpRows(database: pg.Client): Promise<string[]> {
  const statements: string[] = [];
  await database.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
  for (const table of await listTables(database, [])) {
    const into = `INSERT INTO ${table.name} (${table.columns.map(({ name }) => name).join(', ')}) OVERRIDING SYSTEM VALUE`;
    // A migration may have put a first row there.
    statements.push(`DELETE FROM ${table.name}`);
    for await (const rows of rowsOf(database, table)) {
      statements.push(
        `${into} VALUES\n${rows.map((row) => `  (${row.map(literal).join(', ')})`).join(',\n')}`,
      );
    }
    for (const { name, sequence } of table.columns) {
      if (sequence) statements.push(`SELECT setval(${literal(sequence)}, max(${name})) FROM ${table.name}`);
    }
  }
  return statements;
}

function literal(value: string | null): string {
  return value === null ? 'NULL' : pg.escapeLiteral(value);
}
