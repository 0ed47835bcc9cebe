import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateCookies implements MigrationInterface {
  readonly name = 'CreateCookies1797800001600';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE intake.cookies (
        site text PRIMARY KEY,
        jar text NOT NULL,
        count integer NOT NULL,
        updated_at timestamptz NOT NULL,
        expires_at timestamptz,
        refused_at timestamptz
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE intake.cookies');
  }
}
