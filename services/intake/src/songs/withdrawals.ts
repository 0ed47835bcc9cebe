// A plan may only take back what nobody else asked for.
import type { EntityManager } from 'typeorm';
import { GIVE_WORK } from './plan.entity.js';

/** Of a `song_fetch` beside its `request`. A person who asks for the same video moves it to the urgent lane. */
export const IS_UNSHARED = `is_own AND request.lane = 'backlog' AND request.upload IS NULL
  AND NOT EXISTS (SELECT FROM intake.subscription_request WHERE subscription_request.request_id = request.id)`;

/** Its song has left the plan, or a better video of it has turned up. */
const IS_OUTDATED = `song_fetch.position NOT IN (
  SELECT asked.position FROM intake.song_fetch asked JOIN intake.song USING (plan_id, key)
  WHERE plan_id = $1 AND NOT EXISTS (
    SELECT FROM jsonb_array_elements(videos) WITH ORDINALITY AS better (video, rank),
      jsonb_array_elements(videos) WITH ORDINALITY AS taken (video, rank)
    WHERE better.video = next_video AND taken.video ->> 'url' = asked.url AND better.rank < taken.rank))`;

/** Forgets a plan's fetches that have not begun, so that they can be planned anew. Resolves to the requests cancelled. */
export async function withdraw(
  db: EntityManager,
  planId: string,
  which: 'all' | 'outdated',
): Promise<number> {
  const [{ cancelled }] = await db.query<[{ cancelled: number }]>(
    `WITH waiting AS (
       SELECT song_fetch.position, request.id, ${IS_UNSHARED} AS is_unshared
       FROM intake.song_fetch JOIN intake.request ON request.id = song_fetch.request_id
       WHERE song_fetch.plan_id = $1 AND song_fetch.state = 'fetching'
         AND request.state IN ('queued', 'waiting') AND admitted_at IS NULL
         AND ${which === 'all' ? 'true' : IS_OUTDATED}
       FOR UPDATE OF request
     ), forgotten AS (
       DELETE FROM intake.song_fetch WHERE position IN (SELECT position FROM waiting)
     ), cancelled AS (
       UPDATE intake.request SET state = 'cancelled', error = NULL, next_try_at = NULL, updated_at = now()
       WHERE id IN (SELECT id FROM waiting WHERE is_unshared) RETURNING 1)
     SELECT count(*)::integer AS cancelled FROM cancelled`,
    [planId],
  );
  // Another plan may want the same songs.
  await db.query(GIVE_WORK);
  return cancelled;
}
