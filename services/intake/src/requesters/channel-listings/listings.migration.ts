import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateListings implements MigrationInterface {
  readonly name = 'CreateListings1797800003000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE intake.listing (
        id uuid PRIMARY KEY,
        subscription_id text UNIQUE REFERENCES intake.subscription ON DELETE CASCADE,
        site text NOT NULL,
        url text NOT NULL,
        selection jsonb NOT NULL,
        dry_run boolean NOT NULL,
        newest integer,
        requested_by text,
        state text NOT NULL,
        attempt integer NOT NULL,
        failures integer NOT NULL,
        next_try_at timestamptz,
        ending jsonb,
        bookmark jsonb,
        tally jsonb NOT NULL,
        error jsonb,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX listing_due ON intake.listing (next_try_at) WHERE next_try_at IS NOT NULL;

      -- By position, so that a batch that comes twice counts once. A subscription's go when its listing ends.
      CREATE TABLE intake.listing_entry (
        listing_id uuid NOT NULL REFERENCES intake.listing ON DELETE CASCADE,
        position integer NOT NULL,
        site text NOT NULL,
        video_id text NOT NULL,
        title text,
        duration double precision,
        outcome text NOT NULL,
        reason text,
        PRIMARY KEY (listing_id, position)
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE intake.listing_entry, intake.listing');
  }
}
