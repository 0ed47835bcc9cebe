import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { ListSameRecordings, type ReplyOf, type SameRecording } from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';

@Controller()
export class FingerprintsController {
  constructor(private readonly database: DataSource) {}

  @MessagePattern<string>(ListSameRecordings.subject)
  async list(@Payload() { limit, cursor }: ListSameRecordings): Promise<ReplyOf<typeof ListSameRecordings>> {
    const before = cursor ? sql`pair.key < ${readCursor(cursor, z.int32())}` : sql`true`;
    const rows = await query<SameRecording & { key: number }>(
      this.database,
      sql`
      SELECT pair.key, agreement, whole, jsonb_build_array(a.summary, b.summary) AS videos
      FROM catalog.same_recordings pair
      JOIN catalog.videos a ON a.key = earlier AND a.visibility <> 'deleted'
      JOIN catalog.videos b ON b.key = later AND b.visibility <> 'deleted'
      WHERE ${before} ORDER BY pair.key DESC LIMIT ${limit + 1}`,
    );
    return toPage(
      rows,
      limit,
      ({ key }) => key,
      ({ videos, agreement, whole }) => ({ videos, agreement, whole }),
    );
  }
}
