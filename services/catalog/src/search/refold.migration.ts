import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RefoldMigration implements MigrationInterface {
  readonly name = 'Refold1798156900000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- The videos whose search text was folded in an earlier way. Whoever changes the folding fills it again.
      CREATE TABLE catalog.to_refold (video_key integer PRIMARY KEY REFERENCES catalog.videos ON DELETE CASCADE);
      INSERT INTO catalog.to_refold SELECT key FROM catalog.videos`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE catalog.to_refold');
  }
}
