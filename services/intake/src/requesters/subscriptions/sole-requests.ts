import sql, { type Sql } from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import type { Identity, ListOverdueVideos, OverdueVideo, ReplyOf } from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';

/** Its requests that no person, list or other subscription shares. A subscription may undo no others. */
export function unshared(subscriptionId: string): Sql {
  return sql`
    subscribed_only AND ARRAY[${subscriptionId}::text] = ARRAY(
      SELECT subscription_id FROM intake.subscription_request WHERE request_id = request.id)
    AND id IN (SELECT request_id FROM intake.subscription_request WHERE subscription_id = ${subscriptionId})`;
}

export function heldVideos(db: EntityManager, subscriptionId: string): Promise<Identity[]> {
  return query(
    db,
    sql`SELECT DISTINCT site, video_id AS "videoId"
     FROM intake.sole_request JOIN intake.request ON id = request_id
     WHERE subscription_id = ${subscriptionId} AND archived_at IS NOT NULL
       AND (site, video_id) NOT IN (SELECT site, video_id FROM intake.deletion)`,
  );
}

/** Videos that one subscription alone wants, and that were archived longer ago than it keeps them. */
export async function listOverdueVideos(
  db: EntityManager,
  { cursor, limit }: ListOverdueVideos,
): Promise<ReplyOf<typeof ListOverdueVideos>> {
  const after = cursor ? readCursor(cursor, z.int()) : 0;
  const rows = await query<OverdueVideo & { position: number }>(
    db,
    sql`SELECT request.position, request.site, video_id AS "videoId",
       subscription.title AS subscription, retention_days AS days
     FROM intake.subscription
     JOIN intake.sole_request ON subscription_id = subscription.id
     JOIN intake.request ON request.id = request_id
     WHERE archived_at < now() - retention_days * interval '1 day' AND state = 'archived'
       AND request.position > ${after}
       AND NOT EXISTS (SELECT FROM intake.deletion d WHERE (d.site, d.video_id) = (request.site, request.video_id))
     ORDER BY request.position LIMIT ${limit + 1}`,
  );
  return toPage(
    rows,
    limit,
    (row) => row.position,
    (row) => row,
  );
}
