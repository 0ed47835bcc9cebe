import type { EventEmitter } from 'node:events';
import sql, { raw } from 'sql-template-tag';
import { DataSource, type MigrationInterface, type ObjectType } from 'typeorm';
import type { ServiceName } from '#libs/contracts';
import { errorCode, isCertificateFault, log, reach } from '#libs/runtime';
import type { DatabaseSettings } from './database.settings.js';
import { lockUntilCommit, query } from './query.js';

/** The tables of one service. They lie in a Postgres schema of its name, which no other service reads. */
export interface DatabaseSchema {
  readonly name: ServiceName;
  readonly entities: readonly ObjectType<unknown>[];
  readonly migrations: readonly (new () => MigrationInterface)[];
}

/** A wrong password, user, database name or certificate. */
const isRefusal = (error: unknown) => /^(28|3D)/.test(errorCode(error) ?? '') || isCertificateFault(error);

/** Connects, and brings the schema up to date. */
export async function openDatabase(schema: DatabaseSchema, settings: DatabaseSettings): Promise<DataSource> {
  const database = await reach({ name: 'PostgreSQL', setting: 'REPRISE_DATABASE_URL', isRefusal }, () =>
    new DataSource({
      type: 'postgres',
      url: settings.url,
      schema: schema.name,
      applicationName: `reprise-${schema.name}`,
      entities: [...schema.entities],
      migrations: [...schema.migrations],
      poolSize: settings.poolSize,
      connectTimeoutMS: 10_000,
      installExtensions: false,
      parseInt8: true,
      extra: {
        // Each idle connection is a server process, and most of an idle stack's memory.
        idleTimeoutMillis: 3_000,
        // Between leaving the pool and reaching TypeORM a connection has no listener, so its loss would end
        // the process. Its next query fails instead.
        onConnect: (connection: EventEmitter) => void connection.on('error', () => undefined),
      },
      poolErrorHandler: (err: unknown) => log.warn({ err }, 'lost a connection to PostgreSQL'),
    }).initialize(),
  );
  try {
    await migrate(database, schema.name);
    return database;
  } catch (error) {
    await database.destroy();
    throw error;
  }
}

/** Replicas may start together, so they take turns. All services share the lock, as extensions are shared. */
async function migrate(database: DataSource, schema: string): Promise<void> {
  await database.transaction(async (turn) => {
    await lockUntilCommit(turn, 'reprise.migrations');
    // An operator may have made the schema for a role that is not allowed to.
    const existing = await query(turn, sql`SELECT FROM pg_namespace WHERE nspname = ${schema}`);
    if (existing.length === 0) await query(database, sql`CREATE SCHEMA "${raw(schema)}"`);
    for (const { name } of await database.runMigrations({ transaction: 'each' })) {
      log.info({ migration: name }, 'migrated');
    }
  });
}
