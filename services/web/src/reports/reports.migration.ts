import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Reports1790000000005 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.reports (
        id bigserial PRIMARY KEY,
        site text NOT NULL,
        video_id text NOT NULL,
        title text NOT NULL,
        reason text NOT NULL,
        message text NOT NULL,
        contact text NOT NULL,
        reported_by text,
        status text NOT NULL,
        created_at timestamptz NOT NULL
      );
      CREATE INDEX reports_by_status ON web.reports (status, id);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.reports');
  }
}
