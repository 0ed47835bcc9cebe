// A plan may only take back what nobody else asked for.
import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { query } from '#libs/database';
import type { Transaction } from '../../requests/outbox.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { giveWork } from './song-plan.entity.js';

/** Of a `song_fetch` beside its `request`. A person who asks for the same video moves it to the urgent lane. */
export const IS_UNSHARED = sql`is_own AND request.lane = 'backlog' AND request.upload IS NULL
  AND NOT EXISTS (SELECT FROM intake.subscription_request WHERE subscription_request.request_id = request.id)`;

/** Its song has left the plan, or a better video of it has turned up. */
const isOutdated = (planId: string) => sql`song_fetch.position NOT IN (
  SELECT asked.position FROM intake.song_fetch asked JOIN intake.planned_song USING (plan_id, key)
  WHERE plan_id = ${planId} AND NOT EXISTS (
    SELECT FROM jsonb_array_elements(videos) WITH ORDINALITY AS better (video, rank),
      jsonb_array_elements(videos) WITH ORDINALITY AS taken (video, rank)
    WHERE better.video = next_video AND taken.video ->> 'url' = asked.url AND better.rank < taken.rank))`;

@Injectable()
export class Withdrawals {
  constructor(private readonly requests: RequestWriter) {}

  /** Forgets a plan's fetches that have not begun, so that they can be planned anew. Resolves to the requests cancelled. */
  async withdraw(tx: Transaction, planId: string, which: 'all' | 'outdated'): Promise<number> {
    const unshared = await query<{ id: string }>(
      tx.db,
      sql`WITH waiting AS (
         SELECT song_fetch.position, request.id, ${IS_UNSHARED} AS is_unshared
         FROM intake.song_fetch JOIN intake.request ON request.id = song_fetch.request_id
         WHERE song_fetch.plan_id = ${planId} AND song_fetch.state = 'fetching'
           AND request.state IN ('queued', 'waiting') AND admitted_at IS NULL
           AND ${which === 'all' ? sql`true` : isOutdated(planId)}
         FOR UPDATE OF request
       ), forgotten AS (
         DELETE FROM intake.song_fetch WHERE position IN (SELECT position FROM waiting))
       SELECT id FROM waiting WHERE is_unshared`,
    );
    // Another plan may want the same songs.
    await giveWork(tx.db);
    return this.requests.moveAll(tx, 'cancel', sql`id = ANY (${unshared.map(({ id }) => id)})`);
  }
}
