import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ContentsMigration implements MigrationInterface {
  readonly name = 'Contents1798157300000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- The videos whose contents are still to be read.
      CREATE TABLE catalog.to_read (video_key integer PRIMARY KEY REFERENCES catalog.videos ON DELETE CASCADE);
      INSERT INTO catalog.to_read SELECT key FROM catalog.videos;

      CREATE TABLE catalog.chats (
        video_key integer PRIMARY KEY REFERENCES catalog.videos ON DELETE CASCADE,
        file      text NOT NULL,
        activity  jsonb
      );
      CREATE TABLE catalog.chat_messages (
        time      float8 NOT NULL,
        video_key integer NOT NULL REFERENCES catalog.chats ON DELETE CASCADE,
        place     integer NOT NULL,
        id        text,
        view      jsonb NOT NULL,
        PRIMARY KEY (video_key, time, place)
      );

      CREATE TABLE catalog.comment_sources (
        video_key integer PRIMARY KEY REFERENCES catalog.videos ON DELETE CASCADE,
        files     text[] NOT NULL
      );
      CREATE TABLE catalog.comments (
        video_key integer NOT NULL REFERENCES catalog.comment_sources ON DELETE CASCADE,
        place     integer NOT NULL,
        weight    integer NOT NULL,
        id        text COLLATE "C" NOT NULL,
        thread    text COLLATE "C",
        view      jsonb NOT NULL,
        PRIMARY KEY (video_key, id)
      );
      CREATE INDEX comments_by_thread ON catalog.comments (video_key, thread, weight DESC, place);

      CREATE TABLE catalog.performances (
        video_key   integer NOT NULL REFERENCES catalog.videos ON DELETE CASCADE,
        place       integer NOT NULL,
        is_cover    boolean NOT NULL,
        title_key   text COLLATE "C" NOT NULL,
        artist_key  text COLLATE "C" NOT NULL,
        folded_name text COLLATE "C" NOT NULL,
        song        jsonb NOT NULL,
        PRIMARY KEY (video_key, place)
      );
      CREATE INDEX performances_by_title ON catalog.performances (title_key);

      ALTER TABLE catalog.passages ADD kind text;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DELETE FROM catalog.passages WHERE kind IS NOT NULL;
      ALTER TABLE catalog.passages DROP kind;
      DROP TABLE catalog.performances, catalog.comments, catalog.comment_sources, catalog.chat_messages,
        catalog.chats, catalog.to_read;
    `);
  }
}
