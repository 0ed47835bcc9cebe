import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { query } from '#libs/database';
import { Routine } from '#libs/runtime';
import type { TermShare } from './match.js';

/**
 * How common each term is, from the statistics that Postgres keeps anyway.
 * They choose between two ways to the same hits, so stale ones cost only time.
 */
@Injectable()
export class TermStatistics extends Routine {
  protected readonly intervalMs = 60_000;
  private shares = new Map<string, number>();
  videos = 0;

  constructor(private readonly database: DataSource) {
    super();
  }

  readonly shareOf: TermShare = (term, isBeginning) => {
    if (!isBeginning) return this.shares.get(term) ?? 0;
    let total = 0;
    for (const [known, share] of this.shares) if (known.startsWith(term)) total += share;
    return total;
  };

  protected async run(): Promise<void> {
    const [known] = await query<{ terms: string[] | null; shares: number[]; videos: number }>(
      this.database,
      sql`
      SELECT most_common_elems::text::text[] AS terms, most_common_elem_freqs AS shares,
        (SELECT reltuples FROM pg_class WHERE oid = 'catalog.videos'::regclass) AS videos
      FROM pg_stats WHERE (schemaname, tablename, attname) = ('catalog', 'videos', 'terms')`,
    );
    this.shares = new Map(known?.terms?.map((term, at) => [term, known.shares[at] ?? 0]));
    this.videos = known?.videos ?? 0;
  }
}
