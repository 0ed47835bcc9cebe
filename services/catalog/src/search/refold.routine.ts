import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager, In } from 'typeorm';
import { query } from '#libs/database';
import { Routine } from '#libs/runtime';
import { Passage } from '../subtitles/passage.entity.js';
import { speechText } from '../subtitles/passages.js';
import { Video } from '../videos/video.entity.js';
import { searchText } from './search-text.js';

const BATCH_SIZE = 50;

/** Brings what an earlier release indexed up to today's folding. It needs no bucket, and search goes on meanwhile. */
@Injectable()
export class RefoldRoutine extends Routine {
  protected readonly intervalMs = 600_000;

  constructor(private readonly database: DataSource) {
    super();
  }

  protected async run(): Promise<void> {
    const count = await this.database.transaction(async (db) => {
      // The indexer locks a video's row before its passages, so neither can overwrite the other's.
      const taken = await query<{ key: number }>(
        db,
        sql`WITH batch AS (
           SELECT key FROM catalog.to_refold JOIN catalog.videos ON key = video_key
           ORDER BY key LIMIT ${BATCH_SIZE} FOR UPDATE
         ), done AS (DELETE FROM catalog.to_refold WHERE video_key IN (SELECT key FROM batch))
         SELECT key FROM batch`,
      );
      for (const video of await db.findBy(Video, { key: In(taken.map(({ key }) => key)) }))
        await refold(db, video);
      return taken.length;
    });
    if (count > 0) this.wake();
  }
}

/** Writes only what differs, which for most videos is nothing. */
async function refold(db: EntityManager, video: Video): Promise<void> {
  const { key } = video;
  const { terms, ...folded } = searchText(video);
  const { foldedTitle, foldedLabels, foldedDescription } = folded;
  if (!(await db.existsBy(Video, { key, foldedTitle, foldedLabels, foldedDescription })))
    await db.update(Video, key, { ...folded, terms });

  const select = { videoKey: true, place: true, lines: true, foldedSpeech: true };
  for (const { place, lines, foldedSpeech } of await db.find(Passage, { select, where: { videoKey: key } })) {
    const text = speechText(lines);
    if (text.foldedSpeech !== foldedSpeech) await db.update(Passage, { videoKey: key, place }, text);
  }
}
