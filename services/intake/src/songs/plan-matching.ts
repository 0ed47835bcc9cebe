import { createHash } from 'node:crypto';
import { type EntityManager, In } from 'typeorm';
import type { PlanInput } from '#libs/contracts';
import { type Knowledge, stepsOf } from './plan-steps.js';
import { PlanRow } from './plan.entity.js';
import { SongSourceRow } from './source.entity.js';
import { withdraw } from './withdrawals.js';

/**
 * Makes a plan's steps anew if its lists or listings have changed. It waits for the listings that are due,
 * or a song would be taken from whichever channel answers first, and not from the best.
 */
export async function matchIfChanged(db: EntityManager, plan: PlanRow): Promise<void> {
  const where = { url: In(plan.sources.filter(({ title }) => !title).map(({ url }) => url)) };
  const states = await db.find(SongSourceRow, {
    select: { url: true, dueAt: true, listedAt: true },
    where,
    order: { url: 'ASC' },
  });
  if (states.some(({ dueAt }) => dueAt <= new Date())) return;
  const basis = [plan.lists, states.map(({ listedAt }) => listedAt)];
  const matchedWith = createHash('sha256').update(JSON.stringify(basis)).digest('hex');
  if (matchedWith === plan.matchedWith) return;

  const batches = await db.query<{ songs: PlanInput[] }[]>(
    'SELECT songs FROM intake.song_input WHERE plan_id = $1 ORDER BY position',
    [plan.id],
  );
  const steps = stepsOf(plan, {
    inputs: batches.flatMap(({ songs }) => songs),
    listings: new Map((await db.findBy(SongSourceRow, where)).map(({ url, videos }) => [url, videos])),
    tried: await db.query<Knowledge['tried']>(
      `SELECT DISTINCT key, artist, title FROM intake.song_fetch WHERE artist <> ''`,
    ),
  });

  await db.query('DELETE FROM intake.song_step WHERE plan_id = $1', [plan.id]);
  await db.query(
    `INSERT INTO intake.song_step SELECT $1, * FROM json_to_recordset($2)
       AS step (position integer, key text, artist text, title text, lists text[], owned text, videos jsonb)`,
    [plan.id, JSON.stringify(steps.map((step, at) => ({ ...step, position: at + 1 })))],
  );
  const { force, dryRun } = plan.options;
  if (force && !dryRun && plan.matchedWith === null) {
    const keys = steps.filter(({ videos }) => videos.length > 0).map(({ key }) => key);
    await db.query(`DELETE FROM intake.song_fetch WHERE key = ANY($1) AND state <> 'fetching'`, [keys]);
  }
  if (!dryRun) await withdraw(db, plan.id, 'outdated');
  const changes = { matchedWith, hasWork: !dryRun };
  await db.update(PlanRow, plan.id, changes);
  Object.assign(plan, changes);
}
