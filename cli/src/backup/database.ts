import pg from 'pg';
import { describeError, type Environment } from '#libs/runtime';
import { DataFolder } from '../stack/data-folder.js';

/** Connects to the database that REPRISE_DATABASE_URL names, or else to the local stack's. */
export async function withDatabase<T>(
  work: (database: pg.Client) => Promise<T>,
  env: Environment = process.env,
): Promise<T> {
  const database = new pg.Client({
    connectionString: databaseUrl(env),
    connectionTimeoutMillis: 10_000,
  });
  // The query in hand fails with the same error.
  database.on('error', () => undefined);
  await database.connect().catch((cause: unknown) => {
    throw new Error(`Cannot use PostgreSQL: ${describeError(cause)}. Check REPRISE_DATABASE_URL.`, { cause });
  });
  try {
    // Values travel as text, which must read the same on any server.
    await database.query(`SET datestyle = 'ISO'; SET intervalstyle = 'iso_8601'; SET extra_float_digits = 3`);
    return await work(database);
  } finally {
    await database.end();
  }
}

function databaseUrl(env: Environment): string | undefined {
  if (env.REPRISE_DATABASE_URL) return env.REPRISE_DATABASE_URL;
  const folder = DataFolder.of(env);
  const portOf = (url = '') => (URL.canParse(url) ? new URL(url).port : undefined);
  const isLoopback = /^http:\/\/(localhost|127\.0\.0\.1|\[::1\]):/.test(env.REPRISE_URL ?? '');
  const isLocal = isLoopback && portOf(env.REPRISE_URL) === portOf(folder.running()?.REPRISE_URL);
  if (env.REPRISE_URL && !isLocal) {
    throw new Error("This command works on the database itself. Set REPRISE_DATABASE_URL to that server's.");
  }
  return folder.joiningEnvironment().REPRISE_DATABASE_URL;
}
