import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import type { DayFigures, ListDays, Scope, Totals, VideoFilter } from '#libs/contracts';
import { query, queryOne } from '#libs/database';
import { caseless } from '#libs/formats';
import { FilterReader } from '../videos/filter.reader.js';
import { inScope, passing, restrictionsOf, STANDING_WARNINGS } from '../videos/video-filter.js';

const MOST_TAGS = 1_000;

/** The home page's totals come from the tallies. Any other figure is summed when asked for, from an index. */
@Injectable()
export class FigureReader {
  constructor(
    private readonly database: DataSource,
    private readonly filters: FilterReader,
  ) {}

  async totals(query: VideoFilter): Promise<Totals> {
    const filter = await this.filters.read(query);
    const isTallied = restrictionsOf(filter).every(({ on }) => on === 'site' || on === 'channel');
    const counts = isTallied
      ? sql`catalog.tallies WHERE ${passing(filter)}`
      : sql`(SELECT site, channel_key, 1 AS videos, duration AS seconds, bytes, gone::integer
          FROM catalog.videos WHERE ${passing(filter)}) AS counts`;
    return queryOne(
      this.database,
      sql`
      SELECT coalesce(sum(videos), 0)::bigint AS videos, count(channel_key) AS channels,
        coalesce(sum(seconds), 0)::float8 AS seconds, coalesce(sum(bytes), 0)::bigint AS bytes,
        coalesce(sum(gone), 0)::bigint AS gone,
        (SELECT max(archived_at) FROM catalog.videos WHERE ${passing(filter)}) AS "lastArchivedAt"
      FROM (
        SELECT channel_key, sum(videos) AS videos, sum(seconds) AS seconds, sum(bytes) AS bytes, sum(gone) AS gone
        FROM ${counts} GROUP BY channel_key, site HAVING sum(videos) > 0
      ) AS channels`,
    );
  }

  /** A tag that is spelt in several cases is listed once, in one of them. */
  async tags(scope: Scope): Promise<{ name: string; videos: number }[]> {
    const sets = await query<{ tags: string[]; videos: number }>(
      this.database,
      sql`SELECT tags, count(*) AS videos FROM catalog.videos WHERE tags <> '{}' AND ${inScope(scope)}
      GROUP BY tags ORDER BY videos DESC, tags`,
    );
    const totals = new Map<string, { name: string; videos: number }>();
    for (const { tags, videos } of sets) {
      for (const [key, name] of new Map(tags.map((tag) => [caseless(tag), tag]))) {
        const total = totals.get(key) ?? { name, videos: 0 };
        totals.set(key, { ...total, videos: total.videos + videos });
      }
    }
    return [...totals.values()]
      .sort((a, b) => b.videos - a.videos || a.name.localeCompare(b.name, 'en'))
      .slice(0, MOST_TAGS);
  }

  warnings(scope: Scope): Promise<{ code: string; videos: number }[]> {
    return query(
      this.database,
      sql`
      SELECT code, count(DISTINCT key) AS videos
      FROM (${STANDING_WARNINGS}) AS standing JOIN catalog.videos ON key = video_key
      WHERE ${inScope(scope)} GROUP BY code ORDER BY videos DESC, code`,
    );
  }

  days({ days, ...scope }: ListDays, today: string): Promise<DayFigures[]> {
    const firstDay = sql`(${today}::date - ${days - 1}::integer)`;
    return query(
      this.database,
      sql`
      WITH held AS NOT MATERIALIZED (SELECT * FROM catalog.videos WHERE ${inScope(scope)}),
      additions AS (
        SELECT (archived_at AT TIME ZONE 'UTC')::date AS date, 1 AS videos, duration AS seconds, 0 AS bytes FROM held
        UNION ALL
        SELECT (versions.archived_at AT TIME ZONE 'UTC')::date, 0, 0, versions.bytes
        FROM catalog.versions JOIN held ON key = video_key
        UNION ALL
        SELECT ${firstDay} + later, 0, 0, 0 FROM generate_series(0, ${days - 1}::integer) AS later
      ),
      days AS (
        SELECT date, sum(videos) AS videos, sum(seconds) AS seconds, sum(bytes)::bigint AS bytes,
          (sum(sum(videos)) OVER so_far)::bigint AS "totalVideos", (sum(sum(bytes)) OVER so_far)::bigint AS "totalBytes"
        FROM additions GROUP BY date WINDOW so_far AS (ORDER BY date)
      )
      SELECT to_char(date, 'YYYY-MM-DD') AS day, videos, seconds, bytes, "totalVideos", "totalBytes"
      FROM days WHERE date BETWEEN ${firstDay} AND ${today} ORDER BY date`,
    );
  }
}
