import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { Rows } from '../videos/rows.js';
import type { Match } from './match.js';
import type { Order, Position } from './order.js';
import { TermStatistics } from './term.statistics.js';

/** How much farther a walk goes than it should need to. */
const WALK_MARGIN = 2;
const MOST_WALKS = 2;

export interface Wanted {
  /** The filter, and the cursor. */
  readonly within: Sql;
  readonly order: Order;
  readonly limit: number;
}

/**
 * Finds the first videos of a match, in one of two ways.
 *
 * The index of terms gives hits in no order, so all must be read and sorted: good for rare words.
 * A walk along the order tests each video until it has enough: good for common words.
 * Taking the shorter way bounds the cost by the square root of the archive's size. Postgres cannot be left
 * to choose, as it takes the pairs of characters in one word for independent, and so every long word for rare.
 */
@Injectable()
export class MatchFinder {
  constructor(
    private readonly rows: Rows,
    private readonly statistics: TermStatistics,
  ) {}

  async first(match: Match, wanted: Wanted): Promise<Position[]> {
    if (!match.candidates) return this.leaveToPostgres(match.test, wanted);

    let { share } = match;
    for (let walks = 0; walks < MOST_WALKS; walks++) {
      const steps = Math.ceil((WALK_MARGIN * wanted.limit) / share);
      if (steps > share * this.statistics.videos) break;
      const found = await this.walk(match.test, wanted, steps);
      if (found.length === wanted.limit) return found;
      share = found.length / steps;
    }
    return this.lookUp(sql`${match.candidates} AND ${match.test}`, wanted);
  }

  private leaveToPostgres(test: Sql, { within, order, limit }: Wanted): Promise<Position[]> {
    return this.rows.of(sql`
      SELECT key, ${order.value} AS value FROM catalog.videos WHERE ${within} AND ${test}
      ${order.clause} LIMIT ${limit}`);
  }

  private walk(test: Sql, { within, order, limit }: Wanted, steps: number): Promise<Position[]> {
    return this.rows.of(sql`
      SELECT key, ${order.value} AS value
      FROM (SELECT * FROM catalog.videos WHERE ${within} ${order.clause} LIMIT ${steps}) AS path
      WHERE ${test} ${order.clause} LIMIT ${limit}`);
  }

  private lookUp(condition: Sql, { within, order, limit }: Wanted): Promise<Position[]> {
    return this.rows.of(sql`
      WITH hits AS MATERIALIZED (
        SELECT key, ${order.column} FROM catalog.videos WHERE ${condition} AND ${within}
      )
      SELECT key, ${order.value} AS value FROM (SELECT * FROM hits ${order.clause} LIMIT ${limit}) AS page
      ${order.clause}`);
  }
}
