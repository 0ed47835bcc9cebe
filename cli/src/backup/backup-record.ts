import { resolve } from 'node:path';
import type pg from 'pg';
import sql, { type Sql } from 'sql-template-tag';
import { describeError, errorCode } from '#libs/runtime';
import { note } from '../output.js';

const NO_SUCH_TABLE = '42P01';

// Web shows this row to admins and to Prometheus, and misses a backup when it grows old.

/** A backup made by hand ends the wait for one, but says nothing of whether the daily ones work again. */
export async function recordSuccess(database: pg.Client, file: string, isDaily: boolean): Promise<void> {
  await record(
    database,
    sql`made_at = now(), file = ${resolve(file)}, error = CASE WHEN NOT ${isDaily} THEN error END`,
  );
}

export async function recordFailure(database: pg.Client, error: string): Promise<void> {
  await record(database, sql`error = ${error}`);
}

/** A backup is as good without its record, as before an upgrade has made the table, or from a standby. */
async function record(database: pg.Client, change: Sql): Promise<void> {
  await database.query(sql`UPDATE web.backup_record SET ${change}`).catch((error: unknown) => {
    if (errorCode(error) !== NO_SUCH_TABLE)
      note(`The overview cannot be told of this backup: ${describeError(error)}`);
  });
}
