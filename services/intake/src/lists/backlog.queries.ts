import type { EntityManager } from 'typeorm';
import type { Identity, Profile, Rules } from '#libs/contracts';
import type { RequestRow } from '../requests/request.entity.js';
import type { BacklogOrder, Offer } from './backlog.js';

export interface Known {
  readonly request: (Pick<RequestRow, 'id' | 'state' | 'error' | 'rules'> & { isUnderWay: boolean }) | null;
  readonly exclusion: string | null;
}

/** The offers in `$1` to `$3`, each beside its request in the profile `$4`, if it has one. */
const OFFERED_REQUESTS = `
  unnest($1::text[], $2::text[], $3::text[]) WITH ORDINALITY AS offer (site, video_id, url, place)
  LEFT JOIN LATERAL (
    SELECT * FROM intake.request WHERE (site, video_id, profile) = (offer.site, offer.video_id, $4)
    UNION ALL
    SELECT * FROM intake.request
    WHERE offer.video_id IS NULL AND address IS NOT NULL AND (md5(address), profile) = (md5(offer.url), $4)
    LIMIT 1
  ) request ON true`;

function offered(offers: readonly Offer[], profile: Profile): unknown[] {
  return [
    offers.map(({ site }) => site),
    offers.map(({ videoId }) => videoId),
    offers.map(({ url }) => url),
    profile,
  ];
}

/** Until the transaction ends. Two lists that share videos could deadlock, and a withdrawal could undo one. */
export async function lockBacklog(db: EntityManager): Promise<void> {
  await db.query(`SELECT pg_advisory_xact_lock(hashtext('reprise.backlog'))`);
}

/** One row for each offer, in their order. */
export function lookUp(db: EntityManager, offers: readonly Offer[], profile: Profile): Promise<Known[]> {
  return db.query(
    `SELECT exclusion.reason AS exclusion,
       CASE WHEN request.id IS NOT NULL THEN json_build_object(
         'id', request.id, 'state', request.state, 'error', request.error, 'rules', request.rules,
         'isUnderWay', request.admitted_at IS NOT NULL OR request.archived_at IS NOT NULL) END AS request
     FROM ${OFFERED_REQUESTS}
     LEFT JOIN intake.exclusion ON (exclusion.site, exclusion.video_id) = (offer.site, offer.video_id)
     ORDER BY place`,
    offered(offers, profile),
  );
}

export async function insertRequests(
  db: EntityManager,
  offers: readonly Offer[],
  { profile, options, priority, subscriptionId, requestedBy }: BacklogOrder,
  rules: Rules | null,
): Promise<void> {
  await db.query(
    `INSERT INTO intake.request (site, video_id, url, address, profile, title, allow_generic,
       lane, options, priority, rules, subscribed_only, requested_by)
     SELECT site, video_id, url, CASE WHEN video_id IS NULL THEN url END, $4, title, allow_generic,
       'backlog', $7, $8, $9, $10, $11
     FROM unnest($1::text[], $2::text[], $3::text[], $5::text[], $6::boolean[])
       WITH ORDINALITY AS offer (site, video_id, url, title, allow_generic, place)
     ORDER BY place ON CONFLICT DO NOTHING`,
    [
      ...offered(offers, profile),
      offers.map(({ title }) => title ?? null),
      offers.map(({ allowGeneric }) => allowGeneric ?? false),
      JSON.stringify(options),
      priority,
      rules && JSON.stringify([rules]),
      Boolean(subscriptionId),
      requestedBy ?? null,
    ],
  );
}

/** Notes who wants these videos, so that ending one subscription takes nothing that another, or a person, asked for. */
export async function linkRequests(
  db: EntityManager,
  offers: readonly Offer[],
  { profile, subscriptionId }: BacklogOrder,
): Promise<void> {
  await (subscriptionId
    ? db.query(
        `INSERT INTO intake.subscription_request (subscription_id, request_id)
         SELECT $5, request.id FROM ${OFFERED_REQUESTS} WHERE request.id IS NOT NULL ON CONFLICT DO NOTHING`,
        [...offered(offers, profile), subscriptionId],
      )
    : db.query(
        `UPDATE intake.request SET subscribed_only = false
         WHERE id = ANY (ARRAY (SELECT request.id FROM ${OFFERED_REQUESTS} WHERE request.subscribed_only))`,
        offered(offers, profile),
      ));
}

/** Resolves to how many were not excluded before. */
export async function excludeOwned(db: EntityManager, videos: readonly Identity[]): Promise<number> {
  const added = await db.query<unknown[]>(
    `INSERT INTO intake.exclusion (site, video_id, reason)
     SELECT *, 'owned' FROM unnest($1::text[], $2::text[]) ON CONFLICT DO NOTHING RETURNING 1`,
    [videos.map(({ site }) => site), videos.map(({ videoId }) => videoId)],
  );
  return added.length;
}
