import { createHash } from 'node:crypto';
import sql from 'sql-template-tag';
import { type EntityManager, In } from 'typeorm';
import type { SongPlanInput } from '#libs/contracts';
import { query } from '#libs/database';
import { identify } from '#libs/sites';
import { lookUp } from '../../requests/backlog.queries.js';
import type { Transaction } from '../../requests/outbox.js';
import type { RequestSettings } from '../../requests/request.settings.js';
import { type Knowledge, type Step, stepsOf } from './plan-steps.js';
import { SongPlanRow } from './song-plan.entity.js';
import { SongSourceRow } from './song-source.entity.js';
import type { Withdrawals } from './withdrawals.js';

/**
 * Makes a plan's steps anew if its lists or listings have changed. It waits for the listings that are due,
 * or a song would be taken from whichever channel answers first, and not from the best.
 */
export async function matchIfChanged(
  tx: Transaction,
  plan: SongPlanRow,
  withdrawals: Withdrawals,
  allowedHosts: RequestSettings['allowedHosts'],
): Promise<void> {
  const { db } = tx;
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

  const batches = await query<{ songs: SongPlanInput[] }>(
    db,
    sql`SELECT songs FROM intake.song_input WHERE plan_id = ${plan.id} ORDER BY position`,
  );
  const steps = stepsOf(plan, {
    inputs: batches.flatMap(({ songs }) => songs),
    listings: new Map((await db.findBy(SongSourceRow, where)).map(({ url, videos }) => [url, videos])),
    tried: await query<Knowledge['tried'][number]>(
      db,
      sql`SELECT DISTINCT key, artist, title FROM intake.song_fetch WHERE artist <> ''`,
    ),
  });

  const { dryRun } = plan.options;
  const foreseen = dryRun ? await withWhatIsArchived(db, steps, plan.options.force, allowedHosts) : steps;
  const placed = JSON.stringify(foreseen.map((step, at) => ({ ...step, position: at + 1 })));
  await query(db, sql`DELETE FROM intake.song_step WHERE plan_id = ${plan.id}`);
  await query(
    db,
    sql`INSERT INTO intake.song_step SELECT ${plan.id}, * FROM json_to_recordset(${placed})
       AS step (position integer, key text, artist text, title text, lists text[], owned text, videos jsonb)`,
  );
  if (!dryRun) await withdrawals.withdraw(tx, plan.id, 'outdated');
  const changes = { matchedWith, hasWork: !dryRun };
  await db.update(SongPlanRow, plan.id, changes);
  Object.assign(plan, changes);
}

/** A real run learns as it asks that a video is held already, or was deleted. A dry run must look that up. */
async function withWhatIsArchived(
  db: EntityManager,
  steps: readonly Step[],
  force: boolean,
  allowedHosts: RequestSettings['allowedHosts'],
): Promise<Step[]> {
  const urls = steps.flatMap(({ videos }) => videos.map(({ url }) => url));
  const found = await lookUp(
    db,
    urls.map((url) => identify(url, allowedHosts)),
    'mp4',
  );
  const known = new Map(urls.map((url, at) => [url, found[at]]));
  const isHeld = (url: string) => !force && known.get(url)?.request?.state === 'archived';
  return steps.map((step) => ({
    ...step,
    videos: step.videos
      .filter(({ url }) => !known.get(url)?.exclusion)
      .map((video) => (isHeld(video.url) ? { ...video, isHeld: true } : video)),
  }));
}
