import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { log } from '#libs/runtime';
import { PacingSettings } from './pacing.settings.js';

/** A request's paced site, in SQL. The index of the queue is on this. */
export const PACED_SITE = 'intake.paced_site(site, url, upload)';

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
    return db.query<SiteState[]>(`
      WITH busy AS (
        SELECT ${PACED_SITE} AS site, lane, state FROM intake.request
        WHERE admitted_at IS NOT NULL AND upload IS NULL AND state IN ('queued', 'downloading')),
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
      GROUP BY site, pausing, cooling_until, reason ORDER BY site`);
  }

  /** Begins the pause before a site's next download. Each start and each end of one does. */
  async pause(db: EntityManager, site: string): Promise<void> {
    const { siteDelaySeconds } = this.settings;
    if (siteDelaySeconds === 0) return;
    await db.query(
      `INSERT INTO intake.site (site, next_download_at) VALUES ($1, now() + make_interval(secs => $2))
       ON CONFLICT (site) DO UPDATE SET next_download_at = excluded.next_download_at`,
      [site, siteDelaySeconds],
    );
  }

  /** Look-ups have a clock of their own, so that neither they nor downloads can starve the other. */
  async bookLookup(db: EntityManager, site: string): Promise<{ waitSeconds: number }> {
    const [booked] = await db.query<[{ waitSeconds: number }]>(
      `INSERT INTO intake.site AS known (site, next_lookup_at) VALUES ($1, now() + make_interval(secs => $2))
       ON CONFLICT (site) DO UPDATE
         SET next_lookup_at = greatest(known.next_lookup_at, now()) + make_interval(secs => $2)
       RETURNING greatest(0, extract(epoch FROM next_lookup_at - now())::float8 - $2) AS "waitSeconds"`,
      [site, this.settings.siteDelaySeconds],
    );
    return booked;
  }

  async coolingUntil(db: EntityManager, site: string): Promise<Date | undefined> {
    const [cooling] = await db.query<{ until: Date }[]>(
      'SELECT cooling_until AS until FROM intake.site WHERE site = $1 AND cooling_until > now()',
      [site],
    );
    return cooling?.until;
  }

  async cool(db: EntityManager, site: string, reason: string): Promise<void> {
    const { coolSeconds } = this.settings;
    await db.query(
      `INSERT INTO intake.site (site, cooling_until, reason) VALUES ($1, now() + make_interval(secs => $2), $3)
       ON CONFLICT (site) DO UPDATE SET cooling_until = excluded.cooling_until, reason = excluded.reason`,
      [site, coolSeconds, reason],
    );
    log.warn({ site, seconds: coolSeconds, reason }, 'leaving the site alone');
  }

  /** Resolves to whether the site was cooling down. */
  async resume(db: EntityManager, site: string): Promise<boolean> {
    if (!(await this.coolingUntil(db, site))) return false;
    await db.query('UPDATE intake.site SET cooling_until = NULL, reason = NULL WHERE site = $1', [site]);
    return true;
  }
}
