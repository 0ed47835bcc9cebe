import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Webhooks1790000000006 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE web.webhooks (
        id uuid PRIMARY KEY,
        name text NOT NULL,
        url text NOT NULL,
        secret text NOT NULL,
        format text NOT NULL,
        events text[] NOT NULL,
        enabled boolean NOT NULL,
        origin text NOT NULL,
        resume_at timestamptz NOT NULL,
        last_error text,
        created_at timestamptz NOT NULL
      );
      CREATE TABLE web.deliveries (
        id bigserial PRIMARY KEY,
        webhook_id uuid NOT NULL REFERENCES web.webhooks ON DELETE CASCADE,
        event_id text NOT NULL,
        notice json NOT NULL,
        state text NOT NULL DEFAULT 'pending',
        tries integer NOT NULL DEFAULT 0,
        error text,
        next_try_at timestamptz,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (webhook_id, event_id)
      );
      CREATE INDEX deliveries_due ON web.deliveries (webhook_id, next_try_at) WHERE next_try_at IS NOT NULL;
      CREATE INDEX deliveries_by_age ON web.deliveries (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE web.deliveries, web.webhooks');
  }
}
