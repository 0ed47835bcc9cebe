import sql, { type Sql } from 'sql-template-tag';
import type { DataSource, EntityManager } from 'typeorm';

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
  const result = await db.query<Row[] | [Row[], number]>(text, values);
  return hasCount(result) ? result[0] : result;
}

/** TypeORM gives the rows of an UPDATE or a DELETE together with their count. */
function hasCount<Row>(result: Row[] | [Row[], number]): result is [Row[], number] {
  return Array.isArray(result[0]);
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
