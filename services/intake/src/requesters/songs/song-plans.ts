import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { type EntityManager, JsonContains, Not } from 'typeorm';
import { Failure, type SongSource, type StartSongPlan } from '#libs/contracts';
import { query } from '#libs/database';
import { identify, identifySource } from '#libs/sites';
import { faultOfTemplate } from '#libs/songs';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { findSongPlan } from './plan-views.js';
import { lockSongPlans, SongPlanRow, type SongPlanSource } from './song-plan.entity.js';
import { SongPlansRoutine } from './song-plans.routine.js';
import { SongSourcesRoutine } from './song-sources.routine.js';
import { Withdrawals } from './withdrawals.js';

/** Where plans begin and end. The routines carry them out. */
@Injectable()
export class SongPlans {
  constructor(
    private readonly outbox: Outbox,
    private readonly withdrawals: Withdrawals,
    private readonly routine: SongPlansRoutine,
    private readonly sourcesRoutine: SongSourcesRoutine,
    private readonly settings: RequestSettings,
  ) {}

  async start({
    id,
    lists,
    channels,
    videos,
    options,
    refresh,
    reset,
    requestedBy,
  }: StartSongPlan): Promise<void> {
    const sources = [
      ...channels.map((each) => this.read(each, false)),
      ...videos.map((each) => this.read(each, true)),
    ];
    if (sources.length === 0)
      throw new Failure('invalid_request', 'Name a channel or a video to fetch songs from.');
    if (lists.length === 0 && options.scope === 'wanted')
      throw new Failure('invalid_request', 'No song is wanted.');
    const resets = reset.map((url) => identifySource(url).url);
    const plan = {
      id,
      lists,
      sources,
      options,
      requestedBy: requestedBy ?? null,
      matchedWith: null,
      hasWork: false,
      createdAt: new Date(),
    };

    await this.outbox.transaction(async (tx) => {
      const { db } = tx;
      await lockSongPlans(db);
      if (await db.existsBy(SongPlanRow, { id })) return;
      await db.insert(SongPlanRow, plan);
      if (options.force) {
        const last = sql`SELECT coalesce(max(position), 0) FROM intake.song_fetch`;
        await query(db, sql`UPDATE intake.song_plan SET looks_past = (${last}) WHERE id = ${id}`);
      }
      await askForListings(db, sources, refresh ? sources.map(({ url }) => url) : resets);
      if (!options.dryRun) {
        await query(
          db,
          sql`DELETE FROM intake.song_fetch WHERE source = ANY(${resets}) AND state IN ('failed', 'cancelled')`,
        );
        await takeOver(tx, plan, this.withdrawals);
      }
      await clearOut(db);
    });
    this.sourcesRoutine.wake();
    this.routine.wake();
  }

  /** Resolves to how many requests were cancelled. */
  stop(id: string): Promise<number> {
    return this.outbox.transaction(async (tx) => {
      await lockSongPlans(tx.db);
      await findSongPlan(tx.db, id);
      const cancelled = await this.withdrawals.withdraw(tx, id, 'all');
      await remove(tx.db, id);
      return cancelled;
    });
  }

  private read({ url: typed, name, templates }: SongSource, isVideo: boolean): SongPlanSource {
    try {
      const fault = templates.map(faultOfTemplate).find(Boolean);
      if (fault) throw new Failure('invalid_request', `A template ${fault}.`);
      const { url } = isVideo ? identify(typed, this.settings.allowedHosts) : identifySource(typed);
      return isVideo
        ? { url, name: 'single videos', templates, isVideo, title: name || undefined }
        : { url, name: name || typed, templates, isVideo };
    } catch (cause) {
      throw cause instanceof Failure
        ? new Failure(cause.code, `${typed}: ${cause.message}`, { cause })
        : cause;
    }
  }
}

/** A source whose last listing failed is tried again at once, as a person is waiting. */
async function askForListings(
  db: EntityManager,
  sources: readonly SongPlanSource[],
  stale: readonly string[],
): Promise<void> {
  const listed = sources.filter(({ title }) => !title);
  const urls = listed.map(({ url }) => url);
  const now = new Date();
  await query(
    db,
    sql`INSERT INTO intake.song_source (url, is_video, due_at)
     SELECT *, ${now}::timestamptz FROM unnest(${urls}::text[], ${listed.map(({ isVideo }) => isVideo)}::boolean[])
     ON CONFLICT DO NOTHING`,
  );
  await query(
    db,
    sql`UPDATE intake.song_source SET due_at = ${now}
     WHERE url = ANY(${stale}) OR (url = ANY(${urls}) AND error IS NOT NULL)`,
  );
}

/** Takes its lists from the earlier plans. One that is left with none ends, and if it was cut short this one resumes it. */
async function takeOver(tx: Transaction, plan: SongPlanRow, withdrawals: Withdrawals): Promise<void> {
  const { db } = tx;
  for (const earlier of await db.findBy(SongPlanRow, {
    id: Not(plan.id),
    options: JsonContains({ dryRun: false }),
  })) {
    const lists = earlier.lists.map((title) => (plan.lists.includes(title) ? null : title));
    const isTaken =
      lists.length > 0
        ? lists.every((title) => title === null)
        : isDeepStrictEqual(urlsOf(earlier), urlsOf(plan));
    if (!isTaken) {
      await db.update(SongPlanRow, earlier.id, { lists });
      continue;
    }
    await query(
      db,
      sql`UPDATE intake.song_fetch SET plan_id = ${plan.id} WHERE plan_id = ${earlier.id}
         AND (state = 'fetching' OR NOT ${plan.options.force})
         AND EXISTS (SELECT FROM intake.song_fetch WHERE plan_id = ${earlier.id} AND state = 'fetching')`,
    );
    // The new order may leave songs out, or ask for them in another way.
    await withdrawals.withdraw(tx, plan.id, 'all');
    await remove(db, earlier.id);
  }
}

const urlsOf = ({ sources }: SongPlanRow) => sources.map(({ url }) => url);

async function remove(db: EntityManager, id: string): Promise<void> {
  await query(db, sql`DELETE FROM intake.song_input WHERE plan_id = ${id}`);
  await db.delete(SongPlanRow, id);
}

/** Dry runs, and songs whose plan never came, are kept for an hour. */
async function clearOut(db: EntityManager): Promise<void> {
  const old = sql`created_at < now() - interval '1 hour'`;
  await query(
    db,
    sql`DELETE FROM intake.song_plan WHERE options @> '{"dryRun": true}' AND matched_with IS NOT NULL AND ${old}`,
  );
  await query(
    db,
    sql`DELETE FROM intake.song_input WHERE plan_id NOT IN (SELECT id FROM intake.song_plan) AND ${old}`,
  );
}
