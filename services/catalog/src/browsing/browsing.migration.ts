import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The rows of a table of videos, as additions to the tallies (1) or subtractions (-1). */
const counted = (videos: string, sign: number) => `
  SELECT site, channel_key, visibility, ${sign} AS videos, ${sign} * duration::numeric AS seconds,
    ${sign} * bytes AS bytes, ${sign} * gone::integer AS gone
  FROM ${videos}`;

const append = (...changes: string[]) => `
  INSERT INTO catalog.tallies
  SELECT site, channel_key, visibility, sum(videos), sum(seconds), sum(bytes), sum(gone)
  FROM (${changes.join(' UNION ALL ')}) AS changes GROUP BY site, channel_key, visibility
  HAVING (sum(videos), sum(seconds), sum(bytes), sum(gone)) <> (0, 0, 0, 0)`;

export class BrowsingMigration implements MigrationInterface {
  readonly name = 'Browsing1798157572000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- A ring of the videos in a shuffled order, of which any stretch is a sample.
      CREATE INDEX videos_shuffled ON catalog.videos (hashint4(key)) INCLUDE (key, visibility, archived_at);

      -- A channel's figures are the sums of its rows. A change appends one, so that no writer waits for another.
      CREATE TABLE catalog.tallies (
        site        text NOT NULL,
        channel_key text,
        visibility  text NOT NULL,
        videos      bigint NOT NULL,
        seconds     numeric NOT NULL,
        bytes       bigint NOT NULL,
        gone        bigint NOT NULL
      );
      -- Triggers, so that the tallies are right whoever writes, the release before included.
      CREATE FUNCTION catalog.tally() RETURNS trigger LANGUAGE plpgsql AS $body$ BEGIN
        CASE TG_OP
          WHEN 'INSERT' THEN ${append(counted('added', 1))};
          WHEN 'UPDATE' THEN ${append(counted('added', 1), counted('removed', -1))};
          WHEN 'DELETE' THEN ${append(counted('removed', -1))};
          ELSE DELETE FROM catalog.tallies;
        END CASE;
        RETURN NULL;
      END $body$;
      CREATE TRIGGER tally_insert AFTER INSERT ON catalog.videos
        REFERENCING NEW TABLE AS added EXECUTE FUNCTION catalog.tally();
      CREATE TRIGGER tally_update AFTER UPDATE ON catalog.videos
        REFERENCING NEW TABLE AS added OLD TABLE AS removed EXECUTE FUNCTION catalog.tally();
      CREATE TRIGGER tally_delete AFTER DELETE ON catalog.videos
        REFERENCING OLD TABLE AS removed EXECUTE FUNCTION catalog.tally();
      CREATE TRIGGER tally_truncate AFTER TRUNCATE ON catalog.videos EXECUTE FUNCTION catalog.tally();
      ${append(counted('catalog.videos', 1))}`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION catalog.tally CASCADE;
      DROP TABLE catalog.tallies;
      DROP INDEX catalog.videos_shuffled`);
  }
}
