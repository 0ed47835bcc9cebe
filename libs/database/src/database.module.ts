import { type DynamicModule, Module, type OnApplicationShutdown } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { Health } from '#libs/runtime/service';
import { DatabaseSettings } from './database.settings.js';
import { type DatabaseSchema, openDatabase } from './open-database.js';
import { query } from './query.js';

@Module({})
export class DatabaseModule implements OnApplicationShutdown {
  constructor(
    private readonly database: DataSource,
    health: Health,
  ) {
    health.dependOn('postgres', 'PostgreSQL', () => query(database, sql`SELECT 1`));
  }

  static for(schema: DatabaseSchema): DynamicModule {
    const useFactory = (settings: DatabaseSettings) => openDatabase(schema, settings);
    return {
      module: DatabaseModule,
      global: true,
      providers: [{ provide: DataSource, inject: [DatabaseSettings], useFactory }],
      exports: [DataSource],
    };
  }

  onApplicationShutdown(): Promise<void> {
    return this.database.destroy();
  }
}
