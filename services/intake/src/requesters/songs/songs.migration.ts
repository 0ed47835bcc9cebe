import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateSongs implements MigrationInterface {
  readonly name = 'CreateSongs1797800080000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE intake.song_plan (
        id uuid PRIMARY KEY,
        lists jsonb NOT NULL,
        sources jsonb NOT NULL,
        options jsonb NOT NULL,
        requested_by text,
        matched_with text,
        has_work boolean NOT NULL,
        created_at timestamptz NOT NULL
      );

      -- The wanted and owned songs as they were handed over, which is before their plan exists.
      CREATE TABLE intake.song_input (
        plan_id uuid NOT NULL,
        position integer NOT NULL,
        songs json NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (plan_id, position)
      );

      -- The listing cache, which plans share.
      CREATE TABLE intake.song_source (
        url text PRIMARY KEY,
        is_video boolean NOT NULL,
        videos jsonb NOT NULL DEFAULT '[]',
        listing_id uuid,
        listed_at timestamptz,
        due_at timestamptz NOT NULL DEFAULT now(),
        error text
      );

      -- One for each song of a plan. They are made anew whenever a listing changes.
      CREATE TABLE intake.song_step (
        plan_id uuid NOT NULL REFERENCES intake.song_plan ON DELETE CASCADE,
        position integer NOT NULL,
        key text NOT NULL,
        artist text NOT NULL,
        title text NOT NULL,
        lists text[] NOT NULL,
        owned text,
        videos jsonb NOT NULL,
        PRIMARY KEY (plan_id, position)
      );

      -- Each video that was tried for a song. These outlive their plans, so that a song is fetched once.
      CREATE TABLE intake.song_fetch (
        position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        key text NOT NULL,
        artist text NOT NULL,
        title text NOT NULL,
        url text NOT NULL,
        channel text NOT NULL,
        source text NOT NULL,
        plan_id uuid REFERENCES intake.song_plan ON DELETE SET NULL,
        request_id uuid,
        state text NOT NULL,
        error text
      );
      CREATE INDEX song_fetch_by_key ON intake.song_fetch (key, position);
      CREATE INDEX song_fetch_by_plan ON intake.song_fetch (plan_id);
      CREATE INDEX song_fetch_open ON intake.song_fetch (request_id) WHERE state <> 'fetched';

      -- A song is tried again only after a failure, so its last fetch tells its state.
      CREATE VIEW intake.song AS
      SELECT step.*, untried.video AS next_video, last.url, last.channel, last.request_id, last.error,
        CASE WHEN last.state <> 'failed' THEN last.state
             WHEN step.owned = 'video' THEN 'owned'
             WHEN untried.video IS NOT NULL THEN 'planned'
             ELSE coalesce(last.state, 'missing') END AS state
      FROM intake.song_step step
      JOIN intake.song_plan plan ON plan.id = step.plan_id
      -- A forced plan forgets its songs' fetches when it starts. A dry run may only look past them.
      CROSS JOIN LATERAL (
        SELECT CASE WHEN NOT plan.options @> '{"force": true, "dryRun": true}' THEN step.key END AS key) recalled
      LEFT JOIN LATERAL (
        SELECT * FROM intake.song_fetch WHERE key = recalled.key
        ORDER BY state <> 'failed' DESC, position DESC LIMIT 1) last ON true
      LEFT JOIN LATERAL (
        SELECT video FROM jsonb_array_elements(step.videos) WITH ORDINALITY AS offered (video, rank)
        WHERE NOT EXISTS (SELECT FROM intake.song_fetch WHERE key = recalled.key AND url = video ->> 'url')
        ORDER BY rank LIMIT 1) untried ON true`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP VIEW intake.song;
      DROP TABLE intake.song_fetch, intake.song_step, intake.song_source, intake.song_input, intake.song_plan`);
  }
}
