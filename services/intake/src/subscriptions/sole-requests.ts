// A subscription may only undo what nobody else asked for.
import type { EntityManager } from 'typeorm';
import type { Identity } from '#libs/contracts';
import { lockBacklog } from '../lists/backlog.queries.js';

/** Its requests that no person, list or other subscription shares. */
const UNSHARED = `
  subscribed_only AND ARRAY[$1::text] = ARRAY(
    SELECT subscription_id FROM intake.subscription_request WHERE request_id = request.id)
  AND id IN (SELECT request_id FROM intake.subscription_request WHERE subscription_id = $1)`;

/** What is in the pipeline runs to its end. */
export async function withdrawPending(db: EntityManager, subscriptionId: string): Promise<void> {
  await removeWhere(db, subscriptionId, ['queued', 'waiting', 'parked']);
}

export async function forgetEnded(db: EntityManager, subscriptionId: string): Promise<void> {
  await removeWhere(db, subscriptionId, ['failed', 'cancelled']);
}

export function heldVideos(db: EntityManager, subscriptionId: string): Promise<Identity[]> {
  return db.query(
    `SELECT DISTINCT site, video_id AS "videoId"
     FROM intake.sole_request JOIN intake.request ON id = request_id
     WHERE subscription_id = $1 AND archived_at IS NOT NULL
       AND (site, video_id) NOT IN (SELECT site, video_id FROM intake.deletion)`,
    [subscriptionId],
  );
}

/** They stay for good: a later subscription that lists them does not gain the right to delete them. */
export async function keepVideos(db: EntityManager, subscriptionId: string): Promise<void> {
  await db.query(
    `UPDATE intake.request SET subscribed_only = false
     WHERE ${UNSHARED} AND (archived_at IS NOT NULL OR admitted_at IS NOT NULL)`,
    [subscriptionId],
  );
}

async function removeWhere(
  db: EntityManager,
  subscriptionId: string,
  states: readonly string[],
): Promise<void> {
  await lockBacklog(db);
  await db.query(
    `DELETE FROM intake.request
     WHERE ${UNSHARED} AND state = ANY ($2) AND admitted_at IS NULL AND archived_at IS NULL AND upload IS NULL`,
    [subscriptionId, states],
  );
}
