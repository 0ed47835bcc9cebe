import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Audit1790000000003 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.audit_entries (
        id bigserial PRIMARY KEY,
        at timestamptz NOT NULL,
        actor text NOT NULL,
        address text NOT NULL,
        action text NOT NULL,
        method text NOT NULL,
        path text NOT NULL,
        detail json NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.audit_entries');
  }
}
