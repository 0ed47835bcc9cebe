import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Sessions1790000000002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.sessions (
        hash text PRIMARY KEY,
        key_id uuid REFERENCES web.keys,
        expires_at timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.sessions');
  }
}
