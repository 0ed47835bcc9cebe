import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateLeases implements MigrationInterface {
  readonly name = 'CreateLeases1797800040000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE intake.lease (
        request_id uuid PRIMARY KEY REFERENCES intake.request ON DELETE CASCADE,
        worker text NOT NULL,
        until timestamptz NOT NULL
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE intake.lease');
  }
}
