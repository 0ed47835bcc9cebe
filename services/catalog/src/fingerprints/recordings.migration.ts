import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RecordingsMigration implements MigrationInterface {
  readonly name = 'Recordings1790000008000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE catalog.fingerprints (
        video_key   integer PRIMARY KEY REFERENCES catalog.videos ON DELETE CASCADE,
        fingerprint jsonb NOT NULL
      );
      CREATE TABLE catalog.fingerprint_terms (
        term      integer NOT NULL,
        video_key integer NOT NULL REFERENCES catalog.fingerprints ON DELETE CASCADE,
        PRIMARY KEY (term, video_key)
      );
      CREATE INDEX fingerprint_terms_by_video ON catalog.fingerprint_terms (video_key);

      CREATE TABLE catalog.same_recordings (
        key       integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        earlier   integer NOT NULL REFERENCES catalog.fingerprints ON DELETE CASCADE,
        later     integer NOT NULL REFERENCES catalog.fingerprints ON DELETE CASCADE,
        agreement float8 NOT NULL,
        whole     boolean NOT NULL
      );
      CREATE INDEX same_recordings_by_earlier ON catalog.same_recordings (earlier);
      CREATE INDEX same_recordings_by_later ON catalog.same_recordings (later);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE catalog.same_recordings, catalog.fingerprint_terms, catalog.fingerprints');
  }
}
