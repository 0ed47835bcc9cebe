import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RecordWhatIsHeld implements MigrationInterface {
  readonly name = 'RecordWhatIsHeld1798156693000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE intake.request
        ADD doubted_up_to integer NOT NULL DEFAULT 0,
        ADD held jsonb,
        ADD better_than integer,
        ADD upgrade_at timestamptz;
      CREATE INDEX request_upgrade_due ON intake.request (upgrade_at) WHERE upgrade_at IS NOT NULL`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'ALTER TABLE intake.request DROP doubted_up_to, DROP held, DROP better_than, DROP upgrade_at',
    );
  }
}
