import type { MigrationInterface, QueryRunner } from 'typeorm';

export class WarningsMigration implements MigrationInterface {
  readonly name = 'Warnings1798156499000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE INDEX versions_warned ON catalog.versions (video_key) WHERE view -> 'warnings' <> '[]';

      -- Two codes meant the same. A quotation mark inside a message is escaped, so no message matches.
      UPDATE catalog.versions
      SET view = replace(view::text, '"code": "missing_subtitle"', '"code": "subtitle_missing"')::jsonb
      WHERE view -> 'warnings' @> '[{"code": "missing_subtitle"}]'`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX catalog.versions_warned');
  }
}
