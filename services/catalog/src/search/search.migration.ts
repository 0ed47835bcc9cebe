import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SearchMigration implements MigrationInterface {
  readonly name = 'Search1790000001000';

  async up(runner: QueryRunner): Promise<void> {
    // Every search reads the whole of a GIN index's pending list, so that list is kept short.
    await runner.query(`
      ALTER TABLE catalog.videos
        ADD source_url         text,
        ADD folded_title       text COLLATE "C" NOT NULL,
        ADD folded_channel     text COLLATE "C",
        ADD folded_labels      text COLLATE "C" NOT NULL,
        ADD folded_description text COLLATE "C" NOT NULL,
        ADD indexed_tracks     text[] NOT NULL DEFAULT '{}',
        ADD terms              tsvector NOT NULL;
      ALTER TABLE catalog.videos ALTER terms SET STATISTICS 300;
      CREATE INDEX videos_by_source_url ON catalog.videos USING hash (source_url);
      CREATE INDEX videos_by_channel_name ON catalog.videos (folded_channel, channel_key, visibility);
      CREATE INDEX videos_by_term ON catalog.videos USING gin (terms) WITH (gin_pending_list_limit = 256);

      CREATE TABLE catalog.passages (
        video_key     integer NOT NULL REFERENCES catalog.videos ON DELETE CASCADE,
        place         integer NOT NULL,
        language      text,
        folded_speech text COLLATE "C" NOT NULL,
        lines         jsonb NOT NULL,
        terms         tsvector NOT NULL,
        PRIMARY KEY (video_key, place)
      );
      CREATE INDEX passages_by_term ON catalog.passages USING gin (terms) WITH (gin_pending_list_limit = 256);

      CREATE TABLE catalog.words (word text COLLATE "C" PRIMARY KEY);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE catalog.words, catalog.passages;
      ALTER TABLE catalog.videos DROP source_url, DROP folded_title, DROP folded_channel, DROP folded_labels,
        DROP folded_description, DROP indexed_tracks, DROP terms;
    `);
  }
}
