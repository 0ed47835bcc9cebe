import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { type EntityManager, JsonContains, Not } from 'typeorm';
import { Failure, type SongSource, type StartSongPlan } from '#libs/contracts';
import { identify, identifySource } from '#libs/sites';
import { faultOfTemplate } from '#libs/songs';
import { Outbox } from '../outbox/outbox.js';
import { RequestSettings } from '../requests/request.settings.js';
import { findPlan } from './plan-views.js';
import { PlanRow, type PlanSource, TAKE_TURN } from './plan.entity.js';
import { PlansRoutine } from './plans.routine.js';
import { SongSourcesRoutine } from './sources.routine.js';
import { withdraw } from './withdrawals.js';

/** Where plans begin and end. The routines carry them out. */
@Injectable()
export class Plans {
  constructor(
    private readonly outbox: Outbox,
    private readonly routine: PlansRoutine,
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

    await this.outbox.transaction(async ({ db }) => {
      await db.query(TAKE_TURN);
      if (await db.existsBy(PlanRow, { id })) return;
      await db.insert(PlanRow, plan);
      await askForListings(db, sources, refresh ? sources.map(({ url }) => url) : resets);
      if (!options.dryRun) {
        await db.query(
          `DELETE FROM intake.song_fetch WHERE source = ANY($1) AND state IN ('failed', 'cancelled')`,
          [resets],
        );
        await takeOver(db, plan);
      }
      await clearOut(db);
    });
    this.sourcesRoutine.wake();
    this.routine.wake();
  }

  /** Resolves to how many requests were cancelled. */
  stop(id: string): Promise<number> {
    return this.outbox.transaction(async (tx) => {
      await tx.db.query(TAKE_TURN);
      await findPlan(tx.db, id);
      const cancelled = await withdraw(tx.db, id, 'all');
      await remove(tx.db, id);
      return cancelled;
    });
  }

  private read({ url: typed, name, templates }: SongSource, isVideo: boolean): PlanSource {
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
  sources: readonly PlanSource[],
  stale: readonly string[],
): Promise<void> {
  const listed = sources.filter(({ title }) => !title);
  const now = new Date();
  await db.query(
    'INSERT INTO intake.song_source (url, is_video, due_at) SELECT *, $3::timestamptz FROM unnest($1::text[], $2::boolean[]) ON CONFLICT DO NOTHING',
    [listed.map(({ url }) => url), listed.map(({ isVideo }) => isVideo), now],
  );
  await db.query(
    'UPDATE intake.song_source SET due_at = $3 WHERE url = ANY($1) OR (url = ANY($2) AND error IS NOT NULL)',
    [stale, listed.map(({ url }) => url), now],
  );
}

/** Takes its lists from the earlier plans. One that is left with none ends, and if it was cut short this one resumes it. */
async function takeOver(db: EntityManager, plan: PlanRow): Promise<void> {
  for (const earlier of await db.findBy(PlanRow, {
    id: Not(plan.id),
    options: JsonContains({ dryRun: false }),
  })) {
    const lists = earlier.lists.map((title) => (plan.lists.includes(title) ? null : title));
    const isTaken =
      lists.length > 0
        ? lists.every((title) => title === null)
        : isDeepStrictEqual(urlsOf(earlier), urlsOf(plan));
    if (!isTaken) {
      await db.update(PlanRow, earlier.id, { lists });
      continue;
    }
    await db.query(
      `UPDATE intake.song_fetch SET plan_id = $2 WHERE plan_id = $1
         AND EXISTS (SELECT FROM intake.song_fetch WHERE plan_id = $1 AND state = 'fetching')`,
      [earlier.id, plan.id],
    );
    // The new order may leave songs out, or ask for them in another way.
    await withdraw(db, plan.id, 'all');
    await remove(db, earlier.id);
  }
}

const urlsOf = ({ sources }: PlanRow) => sources.map(({ url }) => url);

async function remove(db: EntityManager, id: string): Promise<void> {
  await db.query('DELETE FROM intake.song_input WHERE plan_id = $1', [id]);
  await db.delete(PlanRow, id);
}

/** Dry runs, and songs whose plan never came, are kept for an hour. */
async function clearOut(db: EntityManager): Promise<void> {
  const old = `created_at < now() - interval '1 hour'`;
  await db.query(
    `DELETE FROM intake.song_plan WHERE options @> '{"dryRun": true}' AND matched_with IS NOT NULL AND ${old}`,
  );
  await db.query(
    `DELETE FROM intake.song_input WHERE plan_id NOT IN (SELECT id FROM intake.song_plan) AND ${old}`,
  );
}
