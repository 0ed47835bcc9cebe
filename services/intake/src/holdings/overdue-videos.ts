import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import type { ListOverdueVideos, OverdueVideo, ReplyOf } from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';

/** Videos that one subscription alone wants, and that were archived longer ago than it keeps them. */
export async function listOverdueVideos(
  db: EntityManager,
  { cursor, limit }: ListOverdueVideos,
): Promise<ReplyOf<typeof ListOverdueVideos>> {
  const rows = await db.query<(OverdueVideo & { position: number })[]>(
    `SELECT request.position, request.site, video_id AS "videoId",
       subscription.title AS subscription, retention_days AS days
     FROM intake.subscription
     JOIN intake.sole_request ON subscription_id = subscription.id
     JOIN intake.request ON request.id = request_id
     WHERE archived_at < now() - retention_days * interval '1 day' AND state = 'archived' AND request.position > $1
       AND NOT EXISTS (SELECT FROM intake.deletion d WHERE (d.site, d.video_id) = (request.site, request.video_id))
     ORDER BY request.position LIMIT $2`,
    [cursor ? readCursor(cursor, z.int()) : 0, limit + 1],
  );
  return toPage(
    rows,
    limit,
    (row) => row.position,
    (row) => row,
  );
}
