import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RecallSongFetches implements MigrationInterface {
  readonly name = 'RecallSongFetches1798157600000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- The last fetch before a forced plan began. It looks past those, which other plans still count.
      ALTER TABLE intake.song_plan ADD looks_past bigint NOT NULL DEFAULT 0;

      -- A fetch is 'deleted' while its video is in the trash or purged, and 'lost' once it may be fetched again.
      CREATE VIEW intake.song_fetch_now AS
      SELECT tried.position, tried.key, tried.url, tried.channel, tried.plan_id, tried.request_id, tried.error,
        request.site, request.video_id,
        CASE WHEN tried.state IN ('fetched', 'cancelled') AND deletion.site IS NOT NULL THEN 'deleted'
             WHEN tried.state = 'fetched' AND request.id IS NOT NULL AND request.archived_at IS NULL THEN 'lost'
             ELSE tried.state END AS state
      FROM intake.song_fetch tried
      LEFT JOIN intake.request asked ON asked.id = tried.request_id
      LEFT JOIN intake.request ON request.id = coalesce(asked.merged_into, asked.id)
      LEFT JOIN intake.deletion ON (deletion.site, deletion.video_id) = (request.site, request.video_id);

      -- It takes the place of intake.song, which the release before still reads.
      CREATE VIEW intake.planned_song AS
      SELECT step.*, untried.video AS next_video, last.url, last.channel, last.request_id, last.site, last.video_id,
        CASE WHEN last.state = 'deleted' THEN 'Its video was deleted from this archive.' ELSE last.error END AS error,
        CASE WHEN last.state IN ('fetching', 'fetched', 'cancelled') THEN last.state
             WHEN step.owned = 'video' THEN 'owned'
             WHEN untried.video ? 'isHeld' THEN 'fetched'
             WHEN untried.video IS NOT NULL THEN 'planned'
             WHEN last.state = 'failed' THEN 'failed'
             ELSE 'missing' END AS state
      FROM intake.song_step step
      JOIN intake.song_plan plan ON plan.id = step.plan_id
      LEFT JOIN LATERAL (
        SELECT * FROM intake.song_fetch_now
        WHERE key = step.key AND state <> 'lost'
          AND (position > plan.looks_past OR plan_id = plan.id OR state IN ('fetching', 'deleted'))
        ORDER BY array_position('{fetching,fetched,cancelled,deleted,failed}', state), position DESC LIMIT 1) last ON true
      LEFT JOIN LATERAL (
        SELECT video FROM jsonb_array_elements(step.videos) WITH ORDINALITY AS offered (video, rank)
        WHERE NOT EXISTS (
          SELECT FROM intake.song_fetch_now
          WHERE key = step.key AND url = video ->> 'url' AND state <> 'lost'
            AND (position > plan.looks_past OR plan_id = plan.id OR state IN ('fetching', 'deleted')))
        ORDER BY rank LIMIT 1) untried ON true`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP VIEW intake.planned_song, intake.song_fetch_now;
      ALTER TABLE intake.song_plan DROP looks_past`);
  }
}
