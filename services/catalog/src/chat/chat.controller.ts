import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql, { raw } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import {
  type ChatActivity,
  type ChatMessage,
  type Comment,
  GetChatActivity,
  ListChat,
  ListComments,
  type ReplyOf,
} from '#libs/contracts';
import { query, queryOne, readCursor, toPage } from '#libs/database';
import { allOf } from '../videos/video-filter.js';
import { VideoReader } from '../videos/video.reader.js';

const REPLIES_SHOWN = 20;
/** A reply must fit in one message of the broker's. */
const MOST_BYTES = 900_000;

const NO_CHAT: ChatActivity = { messages: 0, step: 1, counts: [], busiest: [] };

const Position = z.tuple([z.number(), z.int32()]);

@Controller()
export class ChatController {
  constructor(
    private readonly database: DataSource,
    private readonly videos: VideoReader,
  ) {}

  @MessagePattern<string>(ListChat.subject)
  async chat(
    @Payload() { from, to, order, limit, cursor, ...video }: ListChat,
  ): Promise<ReplyOf<typeof ListChat>> {
    const { key } = await this.videos.find(video);
    const after = cursor ? readCursor(cursor, Position) : undefined;
    const within = allOf([
      from !== undefined && sql`time >= ${from}`,
      to !== undefined && sql`time < ${to}`,
      after && sql`(time, place) ${raw(order === 'asc' ? '>' : '<')} (${after[0]}, ${after[1]})`,
    ]);
    const rows = await query<{ time: number; place: number; view: ChatMessage }>(
      this.database,
      sql`
      SELECT time, place, view FROM catalog.chat_messages WHERE video_key = ${key} AND ${within}
      ORDER BY time ${raw(order)}, place ${raw(order)} LIMIT ${limit + 1}`,
    );
    return toPage(
      rows,
      fitting(rows, limit),
      ({ time, place }) => [time, place],
      ({ view }) => view,
    );
  }

  @MessagePattern<string>(GetChatActivity.subject)
  async activity(@Payload() video: GetChatActivity): Promise<ChatActivity> {
    const { key } = await this.videos.find(video);
    const [chat] = await query<{ activity: ChatActivity }>(
      this.database,
      sql`SELECT activity FROM catalog.chats WHERE video_key = ${key}`,
    );
    return chat?.activity ?? NO_CHAT;
  }

  @MessagePattern<string>(ListComments.subject)
  async comments(
    @Payload() { thread, limit, cursor, ...video }: ListComments,
  ): Promise<ReplyOf<typeof ListComments>> {
    const { key } = await this.videos.find(video);
    const listed = sql`video_key = ${key} AND ${thread === undefined ? sql`thread IS NULL` : sql`thread = ${thread}`}`;
    const after = cursor ? readCursor(cursor, z.tuple([z.int32(), z.int32()])) : undefined;
    const rest = after
      ? sql`(weight < ${after[0]} OR (weight = ${after[0]} AND place > ${after[1]}))`
      : sql`true`;
    const replies = sql`FROM catalog.comments WHERE video_key = ${key} AND thread = first.id`;
    const rows = await query<{
      weight: number;
      place: number;
      view: Comment;
      replies: Comment[];
      replyCount: number;
    }>(
      this.database,
      sql`
      SELECT weight, place, view, (SELECT count(*) ${replies}) AS "replyCount",
        to_jsonb(ARRAY(SELECT view ${replies} ORDER BY weight DESC, place LIMIT ${REPLIES_SHOWN})) AS replies
      FROM (SELECT * FROM catalog.comments WHERE ${listed} AND ${rest} ORDER BY weight DESC, place LIMIT ${limit + 1}) AS first
      ORDER BY weight DESC, place`,
    );
    const { total } = await queryOne<{ total: number }>(
      this.database,
      sql`SELECT count(*) AS total FROM catalog.comments WHERE ${listed}`,
    );
    const page = toPage(
      rows,
      fitting(rows, limit),
      ({ weight, place }) => [weight, place],
      (row) => ({ ...row.view, replies: row.replies, replyCount: row.replyCount }),
    );
    return { ...page, total };
  }
}

/** How many of the rows a page can take. Long texts make it shorter than was asked for. */
function fitting(rows: readonly object[], limit: number): number {
  let bytes = 0;
  const tooMany = rows.findIndex((row) => (bytes += Buffer.byteLength(JSON.stringify(row))) > MOST_BYTES);
  return tooMany < 0 ? limit : Math.min(limit, Math.max(1, tooMany));
}
