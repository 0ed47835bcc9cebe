import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CopiesMigration implements MigrationInterface {
  readonly name = 'Copies1798157565000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE catalog.manifests (
        video_key integer NOT NULL REFERENCES catalog.videos ON DELETE CASCADE,
        version   text NOT NULL,
        content   text NOT NULL,
        PRIMARY KEY (video_key, version)
      );

      -- One for each folder of the archive. That of a purged video has no video, and keeps the state itself.
      CREATE TABLE catalog.folders (
        folder    text COLLATE "C" PRIMARY KEY,
        site      text NOT NULL,
        video_id  text NOT NULL,
        video_key integer UNIQUE REFERENCES catalog.videos ON DELETE CASCADE,
        state     jsonb,
        stamp     uuid NOT NULL DEFAULT gen_random_uuid(),
        mirror    text,
        is_whole  boolean NOT NULL DEFAULT false,
        due_at    timestamptz DEFAULT now(),
        retry_at  timestamptz,
        failure   text
      );
      CREATE INDEX folders_due ON catalog.folders (due_at) WHERE due_at IS NOT NULL;
      CREATE INDEX folders_shuffled ON catalog.folders (stamp);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE catalog.folders, catalog.manifests');
  }
}
