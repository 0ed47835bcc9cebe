import type { EntityManager } from 'typeorm';
import { PACED_SITE } from '../pacing/site-clocks.js';
import type { Candidate } from './choose.js';

const QUEUED = `state = 'queued' AND admitted_at IS NULL`;

/**
 * The first few queued requests of each site and lane, the most deserving first.
 * It hops through the index from site to site, so its cost does not grow with the backlog.
 */
export function candidatesIn(db: EntityManager, perSite: number): Promise<Candidate[]> {
  return db.query<Candidate[]>(
    `WITH RECURSIVE sites (name) AS (
       SELECT min(${PACED_SITE}) FROM intake.request WHERE ${QUEUED}
       UNION ALL
       SELECT (SELECT min(${PACED_SITE}) FROM intake.request WHERE ${QUEUED} AND ${PACED_SITE} > sites.name)
       FROM sites WHERE name IS NOT NULL)
     SELECT id, lanes.name AS lane, nullif(sites.name, '') AS site
     FROM sites, (VALUES ('urgent', 1), ('backlog', 2)) AS lanes (name, rank), LATERAL (
       SELECT id, priority, position FROM intake.request
       WHERE ${QUEUED} AND ${PACED_SITE} = sites.name AND lane = lanes.name
       ORDER BY priority DESC, position LIMIT $1) AS first
     ORDER BY rank, priority DESC, position`,
    [perSite],
  );
}
