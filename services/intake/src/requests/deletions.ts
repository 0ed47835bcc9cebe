import sql from 'sql-template-tag';
import {
  Column,
  Entity,
  type EntityManager,
  IsNull,
  LessThan,
  LessThanOrEqual,
  Not,
  PrimaryColumn,
} from 'typeorm';
import { z } from 'zod';
import {
  deletedFailure,
  type Deletion,
  type Identity,
  type ListDeletions,
  type ReplyOf,
} from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';

/** A copy of the deletion in a video's `state.json`, so that intake can refuse and list without the bucket. */
@Entity('deletion')
export class DeletionRow {
  @PrimaryColumn('text')
  site!: string;

  @PrimaryColumn('text', { name: 'video_id' })
  videoId!: string;

  @Column({ type: 'bigint', insert: false, update: false })
  position!: number;

  /** Null once the files are removed. */
  @Column('timestamptz', { name: 'purge_after', nullable: true })
  purgeAfter!: Date | null;

  @Column('jsonb')
  deletion!: Deletion;
}

const EXCLUSION_REASON = 'deleted';

/** Notes or lifts a video's deletion, and with it the exclusion that subscriptions and lists respect. */
export async function recordDeletion(
  db: EntityManager,
  video: Identity,
  deletion: Deletion | null,
): Promise<void> {
  const exclusion = sql`(${video.site}, ${video.videoId}, ${EXCLUSION_REASON})`;
  if (deletion) {
    const purgeAfter = deletion.purgedAt ? null : new Date(deletion.purgeAfter);
    await db.upsert(DeletionRow, { ...video, purgeAfter, deletion }, ['site', 'videoId']);
    await query(
      db,
      sql`INSERT INTO intake.exclusion (site, video_id, reason) VALUES ${exclusion} ON CONFLICT DO NOTHING`,
    );
  } else if ((await db.delete(DeletionRow, video)).affected) {
    await query(db, sql`DELETE FROM intake.exclusion WHERE (site, video_id, reason) = ${exclusion}`);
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
  { stage, site, videoId, limit, cursor }: ListDeletions,
): Promise<ReplyOf<typeof ListDeletions>> {
  const purgeAfter = { trash: Not(IsNull()), due: LessThanOrEqual(new Date()), purged: IsNull() };
  const rows = await db.find(DeletionRow, {
    where: {
      ...(site && { site }),
      ...(videoId && { videoId }),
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
