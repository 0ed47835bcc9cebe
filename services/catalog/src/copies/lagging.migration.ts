import type { MigrationInterface, QueryRunner } from 'typeorm';

/** By these, a count of copies reads only the folders that a mirror lacks. */
export class LaggingMigration implements MigrationInterface {
  readonly name = 'Lagging1798161123000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE INDEX folders_not_whole ON catalog.folders (video_key) WHERE NOT is_whole;
      CREATE INDEX folders_by_mirror ON catalog.folders (mirror)`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX catalog.folders_not_whole, catalog.folders_by_mirror');
  }
}
