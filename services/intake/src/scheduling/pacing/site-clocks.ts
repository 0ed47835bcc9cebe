import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import { query, queryOne } from '#libs/database';
import { log } from '#libs/runtime';
import { PACED_SITE } from '../../requests/request.entity.js';
import { PacingSettings } from './pacing.settings.js';

/** A site's downloads, and what holds its next one back. */
export interface SiteState {
  readonly site: string;
  readonly downloading: number;
  readonly backlogDownloading: number;
  /** Of those, how many no worker has taken yet. */
  readonly unstarted: number;
  readonly urgentUnstarted: number;
  readonly pausing: boolean;
  readonly coolingUntil: Date | null;
  readonly reason: string | null;
}

/** When each site may next be visited. It lies in Postgres, and so holds for every replica and every pod. */
@Injectable()
export class SiteClocks {
  constructor(private readonly settings: PacingSettings) {}

  /** The sites that are busy, pausing or cooling down. Any other is free. */
  states(db: EntityManager): Promise<SiteState[]> {
    return query<SiteState>(
      db,
      sql`
      WITH busy AS (
        SELECT ${PACED_SITE} AS site, lane, state FROM intake.request
        WHERE admitted_at IS NOT NULL AND upload IS NULL AND recording IS NULL AND state IN ('queued', 'downloading')),
      held AS (
        SELECT site, next_download_at > now() AS pausing,
          CASE WHEN cooling_until > now() THEN cooling_until END AS cooling_until,
          CASE WHEN cooling_until > now() THEN reason END AS reason
        FROM intake.site WHERE greatest(next_download_at, cooling_until) > now())
      SELECT site, count(lane) AS downloading,
        count(*) FILTER (WHERE lane = 'backlog') AS "backlogDownloading",
        count(*) FILTER (WHERE state = 'queued') AS unstarted,
        count(*) FILTER (WHERE state = 'queued' AND lane = 'urgent') AS "urgentUnstarted",
        coalesce(pausing, false) AS pausing, cooling_until AS "coolingUntil", reason
      FROM busy FULL JOIN held USING (site)
      GROUP BY site, pausing, cooling_until, reason ORDER BY site`,
    );
  }

  /** Begins the pause before a site's next download. Each start and each end of one does. */
  async pause(db: EntityManager, site: string): Promise<void> {
    const { siteDelaySeconds } = this.settings;
    if (siteDelaySeconds === 0) return;
    await query(
      db,
      sql`INSERT INTO intake.site (site, next_download_at)
       VALUES (${site}, now() + make_interval(secs => ${siteDelaySeconds}))
       ON CONFLICT (site) DO UPDATE SET next_download_at = excluded.next_download_at`,
    );
  }

  /** Look-ups have a clock of their own, so that neither they nor downloads can starve the other. */
  bookLookup(db: EntityManager, site: string): Promise<{ waitSeconds: number }> {
    const delay = this.settings.siteDelaySeconds;
    return queryOne<{ waitSeconds: number }>(
      db,
      sql`INSERT INTO intake.site AS known (site, next_lookup_at)
       VALUES (${site}, now() + make_interval(secs => ${delay}))
       ON CONFLICT (site) DO UPDATE
         SET next_lookup_at = greatest(known.next_lookup_at, now()) + make_interval(secs => ${delay})
       RETURNING greatest(0, extract(epoch FROM next_lookup_at - now())::float8 - ${delay}::float8) AS "waitSeconds"`,
    );
  }

  async coolingUntil(db: EntityManager, site: string): Promise<Date | undefined> {
    const [cooling] = await query<{ until: Date }>(
      db,
      sql`SELECT cooling_until AS until FROM intake.site WHERE site = ${site} AND cooling_until > now()`,
    );
    return cooling?.until;
  }

  async cool(db: EntityManager, site: string, reason: string): Promise<void> {
    const { coolSeconds } = this.settings;
    await query(
      db,
      sql`INSERT INTO intake.site (site, cooling_until, reason)
       VALUES (${site}, now() + make_interval(secs => ${coolSeconds}), ${reason})
       ON CONFLICT (site) DO UPDATE SET cooling_until = excluded.cooling_until, reason = excluded.reason`,
    );
    log.warn({ site, seconds: coolSeconds, reason }, 'leaving the site alone');
  }

  /** Resolves to whether the site was cooling down. */
  async resume(db: EntityManager, site: string): Promise<boolean> {
    if (!(await this.coolingUntil(db, site))) return false;
    await query(db, sql`UPDATE intake.site SET cooling_until = NULL, reason = NULL WHERE site = ${site}`);
    return true;
  }
}
