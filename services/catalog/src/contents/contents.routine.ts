import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { query } from '#libs/database';
import { log, Routine } from '#libs/runtime';
import { Vocabulary } from '../search/vocabulary.js';
import { ContentsIndexer } from './contents.indexer.js';

/** Reads the contents of the videos that an earlier release indexed, and the chats that a rebuild left for later. */
@Injectable()
export class ContentsRoutine extends Routine {
  protected readonly intervalMs = 30_000;

  constructor(
    private readonly database: DataSource,
    private readonly contents: ContentsIndexer,
    private readonly vocabulary: Vocabulary,
  ) {
    super();
  }

  protected async run(signal: AbortSignal): Promise<void> {
    const owed = await query<{ key: number }>(
      this.database,
      sql`SELECT video_key AS key FROM catalog.to_read ORDER BY video_key DESC`,
    );
    for (const { key } of owed) {
      signal.throwIfAborted();
      await this.read(key).catch((err: unknown) =>
        log.warn({ err, key }, 'passed over until the next round'),
      );
    }
  }

  private read(key: number): Promise<void> {
    return this.database.transaction(async (db) => {
      // The indexer locks the same row, and another replica may have been here first.
      const taken = await query(
        db,
        sql`SELECT FROM catalog.videos JOIN catalog.to_read ON video_key = key WHERE key = ${key} FOR UPDATE`,
      );
      if (taken.length > 0) await this.vocabulary.learn(db, await this.contents.index(db, [key]));
    });
  }
}
