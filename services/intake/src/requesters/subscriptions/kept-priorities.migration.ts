import type { MigrationInterface, QueryRunner } from 'typeorm';

export class KeepPriorities implements MigrationInterface {
  readonly name = 'KeepPriorities1798157531956';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- The place in the queue of a request that its subscription withdrew, until it asks for that video again.
      CREATE TABLE intake.kept_priority (
        subscription_id text NOT NULL REFERENCES intake.subscription ON DELETE CASCADE,
        video_id text NOT NULL,
        lane text NOT NULL,
        priority integer NOT NULL,
        PRIMARY KEY (subscription_id, video_id)
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE intake.kept_priority');
  }
}
