import type { MigrationInterface, QueryRunner } from 'typeorm';

export class BackupRecord1798157001000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.backup_record (
        since timestamptz PRIMARY KEY,
        made_at timestamptz,
        file text,
        error text
      );
      INSERT INTO web.backup_record (since) VALUES (now());
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.backup_record');
  }
}
