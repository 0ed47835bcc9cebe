import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import { type PostedComment, readComments } from '#libs/chat';
import { query } from '#libs/database';
import { Archive } from '#libs/object-store';
import { inBatches, readArchivedText } from './archived-text.js';

const COMMENTS_PER_INSERT = 500;
/** Above any count of likes. */
const PINNED_WEIGHT = 2 ** 31 - 1;
const REMEMBERED_REPLIES = 10_000;
const READS_AT_ONCE = 8;

interface Sources {
  readonly key: number;
  readonly files: readonly string[];
}

/** Turns a video's comments into rows, each under the comment that began its thread. */
@Injectable()
export class CommentIndexer {
  constructor(private readonly archive: Archive) {}

  /** Reads the first of each video's `files` that has comments, unless these very files have been looked through. */
  async index(db: EntityManager, videos: readonly Sources[]): Promise<void> {
    const indexed = await query<Sources>(
      db,
      sql`SELECT video_key AS key, files FROM catalog.comment_sources WHERE video_key = ANY(${videos.map(({ key }) => key)})`,
    );
    const outdated = videos.filter(
      ({ key, files }) => (indexed.find((row) => row.key === key)?.files ?? []).join() !== files.join(),
    );
    if (outdated.length === 0) return;

    const looks = await pMap(outdated, (video) => this.lookThrough(video), { concurrency: READS_AT_ONCE });
    await query(
      db,
      sql`DELETE FROM catalog.comment_sources WHERE video_key = ANY(${outdated.map(({ key }) => key)})`,
    );
    await query(
      db,
      sql`
      INSERT INTO catalog.comment_sources
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(looks)}) AS look (key integer, files text[])`,
    );
    for (const { key, found } of looks) {
      if (found)
        await readArchivedText(this.archive, found, (text) => insertComments(db, key, readComments(text)));
    }
  }

  /** A file that cannot be read is left out of `files`, so that it is read once it has been repaired. */
  private async lookThrough({ key, files }: Sources): Promise<Sources & { found?: string }> {
    let seen = files;
    for (const file of files) {
      const first = await readArchivedText(this.archive, file, (text) => readComments(text).next());
      if (!first) seen = seen.with(files.indexOf(file), '');
      else if (!first.done) return { key, files: seen, found: file };
    }
    return { key, files: seen };
  }
}

async function insertComments(
  db: EntityManager,
  key: number,
  comments: AsyncIterable<PostedComment>,
): Promise<void> {
  // A reply follows closely on what it answers, which may be another reply.
  const threadOfReply = new Map<string, string>();
  let place = 0;
  for await (const batch of inBatches(comments, COMMENTS_PER_INSERT)) {
    const rows = batch.map(({ comment, parent }) => {
      const thread = parent && (threadOfReply.get(parent) ?? parent);
      if (thread) threadOfReply.set(comment.id, thread);
      else if (threadOfReply.size > REMEMBERED_REPLIES) threadOfReply.clear();
      const weight = thread ? 0 : comment.pinned ? PINNED_WEIGHT : comment.likes;
      return { place: place++, weight, thread, view: comment };
    });
    await query(
      db,
      sql`
      INSERT INTO catalog.comments (video_key, place, weight, id, thread, view)
      SELECT ${key}, place, weight, view ->> 'id', thread, view
      FROM jsonb_to_recordset(${JSON.stringify(rows)}) AS comment (place integer, weight integer, thread text, view jsonb)
      ON CONFLICT DO NOTHING`,
    );
  }
  // A reply whose thread was not kept stands by itself.
  await query(
    db,
    sql`
    UPDATE catalog.comments SET thread = NULL WHERE video_key = ${key} AND thread NOT IN (
      SELECT id FROM catalog.comments WHERE video_key = ${key} AND thread IS NULL) AND thread IS NOT NULL`,
  );
}
