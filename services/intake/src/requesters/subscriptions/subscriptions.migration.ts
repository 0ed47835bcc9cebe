import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateSubscriptions implements MigrationInterface {
  readonly name = 'CreateSubscriptions1797800002500';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE intake.subscription (
        id text PRIMARY KEY,
        site text NOT NULL,
        kind text NOT NULL,
        source_id text NOT NULL,
        url text NOT NULL,
        title text NOT NULL,
        selection jsonb NOT NULL,
        retention_days integer,
        paused boolean NOT NULL,
        next_check_at timestamptz NOT NULL DEFAULT now(),
        next_listing_at timestamptz NOT NULL DEFAULT now(),
        checked_at timestamptz,
        last_listing jsonb,
        error jsonb,
        page_marks jsonb NOT NULL DEFAULT '[]',
        push_secret text NOT NULL,
        push_renew_at timestamptz NOT NULL DEFAULT now(),
        push_ends_at timestamptz,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX subscription_due ON intake.subscription (next_check_at) WHERE NOT paused;

      ALTER TABLE intake.request ADD rules jsonb, ADD subscribed_only boolean NOT NULL DEFAULT false;

      CREATE TABLE intake.subscription_request (
        subscription_id text NOT NULL REFERENCES intake.subscription ON DELETE CASCADE,
        request_id uuid NOT NULL REFERENCES intake.request ON DELETE CASCADE,
        PRIMARY KEY (subscription_id, request_id)
      );
      CREATE INDEX subscription_of_request ON intake.subscription_request (request_id);

      -- The requests whose video one subscription wants and nobody else does, in any profile.
      CREATE VIEW intake.sole_request AS
        SELECT link.subscription_id, link.request_id
        FROM intake.subscription_request link JOIN intake.request own ON own.id = link.request_id
        WHERE NOT EXISTS (
          SELECT FROM intake.request other
          LEFT JOIN intake.subscription_request other_link ON other_link.request_id = other.id
          WHERE (other.site, other.video_id) = (own.site, own.video_id)
            AND (NOT other.subscribed_only OR other_link.subscription_id IS DISTINCT FROM link.subscription_id))`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP VIEW intake.sole_request;
      DROP TABLE intake.subscription_request, intake.subscription;
      ALTER TABLE intake.request DROP rules, DROP subscribed_only`);
  }
}
