import type { MigrationInterface, QueryRunner } from 'typeorm';

export class People1798158091698 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.marks (
        person text NOT NULL,
        site text NOT NULL,
        video_id text NOT NULL,
        position integer,
        position_at timestamptz(3),
        watched_at timestamptz(3),
        favourite_at timestamptz(3),
        PRIMARY KEY (person, site, video_id)
      );
      CREATE TABLE web.feed_keys (
        id uuid PRIMARY KEY,
        hash text NOT NULL UNIQUE,
        name text NOT NULL,
        title text NOT NULL,
        filter jsonb NOT NULL,
        person text NOT NULL,
        made_by text NOT NULL,
        created_at timestamptz NOT NULL,
        last_used_at timestamptz
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.feed_keys, web.marks');
  }
}
