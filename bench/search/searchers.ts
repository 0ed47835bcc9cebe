import { json } from 'node:stream/consumers';
import sql, { join, raw } from 'sql-template-tag';
import type { DataSource } from 'typeorm';
import { query } from '#libs/database';
import type { ApiClient } from '../../cli/src/api-client.js';
import { videoPages } from '../../cli/src/video-pages.js';
import type { Query } from './queries.js';

const PAGE = 50;

interface PlainHit {
  readonly id: string;
  readonly title: string;
}

/** Reprise, as a client reaches it. */
export class OverHttp {
  constructor(private readonly api: ApiClient) {}

  async firstPage({ params }: Query): Promise<unknown> {
    return json(await this.api.open('GET', '/videos', { query: { ...params, limit: PAGE } }));
  }

  async *everyId({ params }: Query): AsyncGenerator<string> {
    for await (const { items } of videoPages(this.api, params)) yield* items.map(({ id }) => id);
  }
}

/** The baseline: straight to Postgres, on a table of nothing but titles, with no ranking and no filters. */
export class PlainScan {
  constructor(private readonly database: DataSource) {}

  firstPage(query: Query): Promise<unknown> {
    return this.scan(query, PAGE);
  }

  everyHit(query: Query): Promise<PlainHit[]> {
    return this.scan(query, 'ALL');
  }

  private scan({ params }: Query, limit: number | 'ALL'): Promise<PlainHit[]> {
    const words = params.q
      .split(/\s+/)
      .map((word) => sql`title ILIKE ${`%${word.replace(/[%_\\]/g, '\\$&')}%`}`);
    return query(
      this.database,
      sql`SELECT id, title FROM plain WHERE ${join(words, ' AND ')} ORDER BY day DESC LIMIT ${raw(String(limit))}`,
    );
  }
}
