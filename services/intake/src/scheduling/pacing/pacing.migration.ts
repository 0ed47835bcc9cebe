import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreatePacing implements MigrationInterface {
  readonly name = 'CreatePacing1797800001500';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE intake.drip (
        id integer PRIMARY KEY DEFAULT 1 CHECK (id = 1),
        paused boolean NOT NULL DEFAULT false,
        interval_seconds double precision NOT NULL DEFAULT 0,
        variance_seconds double precision NOT NULL DEFAULT 0,
        daily_cap integer,
        concurrency integer NOT NULL DEFAULT 2,
        bytes_per_second bigint,
        last_release_at timestamptz,
        next_release_at timestamptz,
        released integer NOT NULL DEFAULT 0
      );
      INSERT INTO intake.drip DEFAULT VALUES;

      CREATE TABLE intake.site (
        site text PRIMARY KEY,
        next_download_at timestamptz,
        next_lookup_at timestamptz,
        cooling_until timestamptz,
        reason text
      );

      -- As pacedSiteOf, and empty for an upload, which troubles no site.
      CREATE FUNCTION intake.paced_site(site text, url text, upload jsonb) RETURNS text
        LANGUAGE sql IMMUTABLE AS $$
          SELECT CASE WHEN upload IS NOT NULL THEN '' WHEN site = 'web' THEN split_part(url, '/', 3) ELSE site END
        $$;

      -- By site first, so that one site's long backlog is never read through to find another's video.
      CREATE INDEX request_next_of_site
        ON intake.request (intake.paced_site(site, url, upload), lane, priority DESC, position)
        WHERE state = 'queued' AND admitted_at IS NULL`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE intake.drip, intake.site; DROP FUNCTION intake.paced_site CASCADE');
  }
}
