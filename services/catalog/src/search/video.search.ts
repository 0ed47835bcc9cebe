import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import type { ListVideos, ReplyOf, VideoSummary } from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { allOf, passing } from '../videos/video-filter.js';

@Injectable()
export class VideoSearch {
  constructor(private readonly database: DataSource) {}

  async page({ q, cursor, limit, ...filter }: ListVideos): Promise<ReplyOf<typeof ListVideos>> {
    const after = cursor ? readCursor(cursor, z.tuple([z.iso.datetime(), z.int32()])) : undefined;
    const { text, values } = sql`
      SELECT key, archived_at, summary FROM catalog.videos
      WHERE ${allOf([
        passing(filter),
        q !== undefined && sql`strpos(lower(summary->>'title'), lower(${q})) > 0`,
        after && sql`(archived_at, key) < (${after[0]}, ${after[1]})`,
      ])}
      ORDER BY archived_at DESC, key DESC LIMIT ${limit + 1}`;
    const rows = await this.database.query<{ key: number; archived_at: Date; summary: VideoSummary }[]>(
      text,
      values,
    );
    return toPage(
      rows,
      limit,
      (row) => [row.archived_at, row.key],
      (row) => row.summary,
    );
  }
}
