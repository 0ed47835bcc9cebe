import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RecordStreams implements MigrationInterface {
  readonly name = 'RecordStreams1798159954000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE intake.request ADD recording jsonb;
      CREATE INDEX request_recording_due ON intake.request (position) WHERE recording IS NOT NULL AND state = 'queued'`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE intake.request DROP recording');
  }
}
