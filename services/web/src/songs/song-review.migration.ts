import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SongReview1790000000080 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.song_library (
        id integer PRIMARY KEY CHECK (id = 1),
        revision uuid NOT NULL,
        name text NOT NULL,
        loaded_at timestamptz NOT NULL,
        rules jsonb NOT NULL,
        entries json NOT NULL,
        remarks json NOT NULL
      );
      CREATE TABLE web.song_review_steps (
        id serial PRIMARY KEY,
        at timestamptz NOT NULL DEFAULT now(),
        made_by text NOT NULL,
        summary text NOT NULL,
        change json NOT NULL,
        undone boolean NOT NULL DEFAULT false
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.song_review_steps, web.song_library');
  }
}
