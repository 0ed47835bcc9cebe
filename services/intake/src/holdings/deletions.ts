import { type EntityManager, IsNull, LessThan, LessThanOrEqual, Not } from 'typeorm';
import { z } from 'zod';
import {
  deletedFailure,
  type Deletion,
  type Identity,
  type ListDeletions,
  type ReplyOf,
} from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { DeletionRow } from './deletion.entity.js';

const EXCLUSION_REASON = 'deleted';

/** Notes or lifts a video's deletion, and with it the exclusion that subscriptions and lists respect. */
export async function recordDeletion(
  db: EntityManager,
  video: Identity,
  deletion: Deletion | null,
): Promise<void> {
  const exclusion = [video.site, video.videoId, EXCLUSION_REASON];
  if (deletion) {
    const purgeAfter = deletion.purgedAt ? null : new Date(deletion.purgeAfter);
    await db.upsert(DeletionRow, { ...video, purgeAfter, deletion }, ['site', 'videoId']);
    await db.query(
      'INSERT INTO intake.exclusion (site, video_id, reason) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING',
      exclusion,
    );
  } else if ((await db.delete(DeletionRow, video)).affected) {
    await db.query('DELETE FROM intake.exclusion WHERE (site, video_id, reason) = ($1, $2, $3)', exclusion);
  }
}

export async function refuseIfDeleted(
  db: EntityManager,
  site: string,
  videoId: string | null,
): Promise<void> {
  if (videoId !== null && (await db.existsBy(DeletionRow, { site, videoId }))) {
    throw deletedFailure({ site, videoId });
  }
}

export async function listDeletions(
  db: EntityManager,
  { stage, limit, cursor }: ListDeletions,
): Promise<ReplyOf<typeof ListDeletions>> {
  const purgeAfter = { trash: Not(IsNull()), due: LessThanOrEqual(new Date()), purged: IsNull() };
  const rows = await db.find(DeletionRow, {
    where: {
      ...(stage && { purgeAfter: purgeAfter[stage] }),
      ...(cursor && { position: LessThan(readCursor(cursor, z.int())) }),
    },
    order: { position: 'DESC' },
    take: limit + 1,
  });
  return toPage(
    rows,
    limit,
    (row) => row.position,
    ({ site, videoId, deletion }) => ({ site, videoId, ...deletion }),
  );
}
