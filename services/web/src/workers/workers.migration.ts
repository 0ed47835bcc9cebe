import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Workers1790000000004 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.workers (
        id text PRIMARY KEY,
        name text NOT NULL,
        service text,
        jobs jsonb NOT NULL,
        status text,
        seen_at timestamptz NOT NULL,
        online_until timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.workers');
  }
}
