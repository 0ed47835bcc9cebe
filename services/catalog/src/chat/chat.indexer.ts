import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import { type ChatEvent, readChat } from '#libs/chat';
import type { ChatActivity } from '#libs/contracts';
import { query } from '#libs/database';
import { Archive } from '#libs/object-store';
import { log } from '#libs/runtime';
import { wholeText } from '#libs/text-files';
import type { Video } from '../videos/video.entity.js';
import { busiestOf, stepOf } from './activity.js';
import { inBatches, readArchivedText } from './archived-text.js';

const EVENTS_PER_INSERT = 2_000;
const LARGEST_INFO_MEGABYTES = 32;

/** Turns a video's chat file into rows, a batch at a time. */
@Injectable()
export class ChatIndexer {
  constructor(private readonly archive: Archive) {}

  /** Those of some videos whose rows do not come from the file that they have now. */
  async outdated<Held extends { video: Video; chat?: { key: string } }>(
    db: EntityManager,
    held: readonly Held[],
  ): Promise<Held[]> {
    const rows = await query<{ key: number; file: string }>(
      db,
      sql`SELECT video_key AS key, file FROM catalog.chats WHERE video_key = ANY(${held.map(({ video }) => video.key)})`,
    );
    return held.filter(({ video, chat }) => rows.find(({ key }) => key === video.key)?.file !== chat?.key);
  }

  /** `infoFiles` tell when the stream began. */
  async index(
    db: EntityManager,
    video: Pick<Video, 'key' | 'duration'>,
    file: string | undefined,
    infoFiles: readonly string[],
  ): Promise<void> {
    const { key } = video;
    await query(db, sql`DELETE FROM catalog.chats WHERE video_key = ${key}`);
    if (!file) return;

    // Without its file's name the row matches none, so a file that is repaired later is read then.
    await query(db, sql`INSERT INTO catalog.chats (video_key, file) VALUES (${key}, '')`);
    const startedAt = await this.startOfStream(infoFiles[0]);
    const damaged = await readArchivedText(this.archive, file, (text) =>
      insertEvents(db, key, readChat(text, { startedAt })),
    );
    if (damaged) log.warn({ file, damaged }, 'some lines of a chat cannot be read, and are not replayed');
    const activity = JSON.stringify(await activityOf(db, video));
    await query(
      db,
      sql`UPDATE catalog.chats SET file = ${damaged === 0 ? file : ''}, activity = ${activity} WHERE video_key = ${key}`,
    );
  }

  private async startOfStream(infoFile?: string): Promise<number | undefined> {
    const info =
      infoFile &&
      (await readArchivedText(this.archive, infoFile, (text) => wholeText(text, LARGEST_INFO_MEGABYTES)));
    return Number(/"release_timestamp":\s*(\d+)/.exec(info ?? '')?.[1]) || undefined;
  }
}

/** Resolves to the number of damaged lines. What moderators took down stays in the file, and is not replayed. */
async function insertEvents(
  db: EntityManager,
  key: number,
  events: AsyncIterable<ChatEvent>,
): Promise<number> {
  const [removed, silenced] = [new Set<string>(), new Map<string, number>()];
  let [place, damaged] = [0, 0];
  for await (const batch of inBatches(events, EVENTS_PER_INSERT)) {
    const rows = [];
    for (const event of batch) {
      if ('message' in event) rows.push({ place: place++, id: event.id, view: event.message });
      else if ('removed' in event) removed.add(event.removed);
      else if ('silenced' in event) silenced.set(event.silenced, place);
      else damaged++;
    }
    await query(
      db,
      sql`
      INSERT INTO catalog.chat_messages (video_key, time, place, id, view)
      SELECT ${key}, (view ->> 'time')::float8, place, id, view
      FROM jsonb_to_recordset(${JSON.stringify(rows)}) AS message (place integer, id text, view jsonb)`,
    );
  }
  if (removed.size + silenced.size > 0) {
    await query(
      db,
      sql`
      DELETE FROM catalog.chat_messages WHERE video_key = ${key} AND (
        id IN (SELECT unnest(${[...removed]}::text[]))
        OR place < (${JSON.stringify(Object.fromEntries(silenced))}::jsonb ->> (view ->> 'authorId'))::integer)`,
    );
  }
  return damaged;
}

/** What was said before the video began or after it ended is in the total, and in no moment. */
async function activityOf(
  db: EntityManager,
  { key, duration }: Pick<Video, 'key' | 'duration'>,
): Promise<ChatActivity> {
  const step = stepOf(duration);
  const rows = await query<{ at: number | null; messages: number }>(
    db,
    sql`
    SELECT CASE WHEN time > 0 AND time < ${duration} THEN floor(time / ${step})::integer END AS at, count(*) AS messages
    FROM catalog.chat_messages WHERE video_key = ${key} GROUP BY 1`,
  );
  const byPlace = new Map(rows.map(({ at, messages }) => [at, messages]));
  const counts = Array.from({ length: Math.ceil(duration / step) }, (_, at) => byPlace.get(at) ?? 0);
  const messages = rows.reduce((sum, row) => sum + row.messages, 0);
  return { messages, step, counts, busiest: busiestOf(counts, step) };
}
