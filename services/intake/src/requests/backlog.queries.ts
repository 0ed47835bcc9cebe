import sql, { type Sql } from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import type { Identity } from '#libs/contracts';
import { lockUntilCommit, query } from '#libs/database';
import type { Offer } from './backlog.js';
import type { RequestRow } from './request.entity.js';

export interface Known {
  readonly request: (Pick<RequestRow, 'id' | 'state' | 'error' | 'rules'> & { isUnderWay: boolean }) | null;
  readonly exclusion: string | null;
  /** Whether an imported version is held, in any profile. */
  readonly isImported: boolean;
}

/** The offers, each beside its request in this profile, if it has one. */
export function offeredRequests(offers: readonly Offer[], profile: string): Sql {
  return sql`
    unnest(
      ${offers.map(({ site }) => site)}::text[],
      ${offers.map(({ videoId }) => videoId)}::text[],
      ${offers.map(({ url }) => url)}::text[]
    ) WITH ORDINALITY AS offer (site, video_id, url, place)
    LEFT JOIN LATERAL (
      SELECT * FROM intake.request WHERE (site, video_id, profile) = (offer.site, offer.video_id, ${profile})
      UNION ALL
      SELECT * FROM intake.request
      WHERE offer.video_id IS NULL AND address IS NOT NULL AND (md5(address), profile) = (md5(offer.url), ${profile})
      LIMIT 1
    ) request ON true`;
}

/** Until the transaction ends. Two lists that share videos could deadlock, and a withdrawal could undo one. */
export async function lockBacklog(db: EntityManager): Promise<void> {
  await lockUntilCommit(db, 'reprise.backlog');
}

/** One row for each offer, in their order. */
export function lookUp(db: EntityManager, offers: readonly Offer[], profile: string): Promise<Known[]> {
  return query(
    db,
    sql`SELECT exclusion.reason AS exclusion,
       EXISTS (SELECT FROM intake.request other WHERE (other.site, other.video_id) = (offer.site, offer.video_id)
         AND other.held #>> '{origin,name}' = 'import') AS "isImported",
       CASE WHEN request.id IS NOT NULL THEN json_build_object(
         'id', request.id, 'state', request.state, 'error', request.error, 'rules', request.rules,
         'isUnderWay', request.admitted_at IS NOT NULL OR request.archived_at IS NOT NULL) END AS request
     FROM ${offeredRequests(offers, profile)}
     LEFT JOIN intake.exclusion ON (exclusion.site, exclusion.video_id) = (offer.site, offer.video_id)
     ORDER BY place`,
  );
}

/** The downloads of a video that have not begun, and that nobody but subscriptions asked for. */
export function awaitedBySubscriptions({ site, videoId }: Pick<RequestRow, 'site' | 'videoId'>): Sql {
  return sql`site = ${site} AND video_id = ${videoId} AND subscribed_only AND state IN ('queued', 'waiting', 'parked')`;
}

/** Resolves to how many were not excluded before. */
export async function excludeOwned(db: EntityManager, videos: readonly Identity[]): Promise<number> {
  const added = await query(
    db,
    sql`INSERT INTO intake.exclusion (site, video_id, reason)
     SELECT *, 'owned' FROM unnest(
       ${videos.map(({ site }) => site)}::text[],
       ${videos.map(({ videoId }) => videoId)}::text[]
     ) ON CONFLICT DO NOTHING RETURNING 1`,
  );
  return added.length;
}
