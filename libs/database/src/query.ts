import sql, { type Sql } from 'sql-template-tag';
import type { DataSource, EntityManager, QueryResult } from 'typeorm';

/** For TypeORM's `find`: holds the rows until the transaction ends. */
export const FOR_UPDATE = { lock: { mode: 'pessimistic_write' } } as const;

/** The same, but passes over the rows that another transaction holds. */
export const UNLESS_LOCKED = { lock: { mode: 'pessimistic_write', onLocked: 'skip_locked' } } as const;

/**
 * Runs SQL whose shape matters too much to leave to TypeORM, and resolves to the rows that it selects or returns.
 * Values in an `sql` template become parameters, and other templates in it are spliced in.
 */
export async function query<Row = unknown>(
  db: DataSource | EntityManager,
  { text, values }: Sql,
): Promise<Row[]> {
  const manager = 'manager' in db ? db.manager : db;
  const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
  try {
    // Without the last argument, an UPDATE or a DELETE would give its rows in another shape.
    const result: QueryResult = await runner.query(text, values, true);
    // oxlint-disable-next-line typescript/no-unsafe-return -- the caller states the shape of its own rows
return result.records;
  } finally {
    if (runner !== manager.queryRunner) await runner.release();
  }
}

/** For an aggregate or an upsert, which always gives one row. */
export async function queryOne<Row>(db: DataSource | EntityManager, statement: Sql): Promise<Row> {
  const [row] = await query<Row>(db, statement);
  if (row === undefined) throw new Error('A query that must give a row gave none.');
  return row;
}

/** Waits until no other transaction holds this name, in any replica. */
export async function lockUntilCommit(db: EntityManager, name: string): Promise<void> {
  await query(db, sql`SELECT pg_advisory_xact_lock(hashtext(${name}))`);
}
