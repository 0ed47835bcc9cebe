import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { query } from '#libs/database';
import { allOf, type Filter, inScope, type Restriction, restrictionsOf } from '../videos/video-filter.js';
import { quoteTerm } from './fields.js';
import type { Match } from './match.js';
import type { Order, Position } from './order.js';
import { TermStatistics } from './term.statistics.js';

/** The first walk takes this many steps for each hit that is wanted. */
const TRIAL_STEPS = 4;
/** How much farther a later walk may go than it should need to. */
const WALK_MARGIN = 2;
const MOST_WALKS = 3;
/** A facet that more videos have would cost the index more than it saves. */
const COMMONEST_FACET = 0.5;

export interface Wanted {
  readonly filter: Filter;
  readonly order: Order;
  readonly after?: Position;
  readonly limit: number;
}

/**
 * Finds the first videos of a match, in one of two ways.
 *
 * The index of terms gives hits in no order, so all must be read and sorted: good for rare words.
 * A walk along the order tests each video until it has enough: good for common words.
 * Taking the shorter way makes the cost grow as the square root of the archive's size. Postgres cannot be left
 * to choose, as it takes the pairs of characters in one word for independent, and so every long word for rare.
 */
@Injectable()
export class MatchFinder {
  constructor(
    private readonly database: DataSource,
    private readonly statistics: TermStatistics,
  ) {}

  async first(match: Match, wanted: Wanted): Promise<Position[]> {
    const { filter, order, after, limit } = wanted;
    const restrictions = restrictionsOf(filter);
    const served = restrictions.filter(({ on }) => order.serves.includes(on));
    const others = restrictions.filter((restriction) => !served.includes(restriction));
    const path = allOf([after && order.after(after), ...served.map(({ test }) => test)]);
    const test = allOf([inScope(filter), ...others.map((other) => other.test), match.test]);
    if (!match.candidates) return this.leaveToPostgres(sql`${path} AND ${test}`, wanted);

    const { videos } = this.statistics;
    const pathLength = videos * this.shareOfAll(served);
    let density = match.share * this.shareOfAll(others);
    let steps = TRIAL_STEPS * limit;
    const mayBeMany =
      videos * Math.min(match.share, ...restrictions.map((each) => this.shareOf(each))) > steps;
    for (let walks = 0; mayBeMany && walks < MOST_WALKS; walks++) {
      const found = await this.walk(path, test, steps, wanted);
      if (found.length === limit) return found;
      // The trial can show that a word and a filter go together, but is too short to show that they do not.
      density = Math.max(found.length / steps, walks === 0 ? density : 0);
      if (limit / density >= density * pathLength) break;
      steps = Math.ceil((WALK_MARGIN * limit) / density);
    }
    const facets = restrictions.filter((each) => this.shareOf(each) <= COMMONEST_FACET).map(hasFacet);
    return this.lookUp(allOf([match.candidates, ...facets, path, test]), wanted);
  }

  private shareOf({ facets }: Restriction): number {
    return facets.length === 0 ? 1 : facets.reduce((sum, term) => sum + this.statistics.shareOf(term), 0);
  }

  private shareOfAll(restrictions: readonly Restriction[]): number {
    return restrictions.reduce((product, restriction) => product * this.shareOf(restriction), 1);
  }

  private leaveToPostgres(condition: Sql, { order, limit }: Wanted): Promise<Position[]> {
    return query(
      this.database,
      sql`
      SELECT key, ${order.value} AS value FROM catalog.videos WHERE ${condition} ${order.clause} LIMIT ${limit}`,
    );
  }

  private walk(path: Sql, test: Sql, steps: number, { order, limit }: Wanted): Promise<Position[]> {
    return query(
      this.database,
      sql`
      SELECT key, ${order.value} AS value
      FROM (SELECT * FROM catalog.videos WHERE ${path} ${order.clause} LIMIT ${steps}) AS path
      WHERE ${test} ${order.clause} LIMIT ${limit}`,
    );
  }

  private lookUp(condition: Sql, { order, limit }: Wanted): Promise<Position[]> {
    return query(
      this.database,
      sql`
      WITH hits AS MATERIALIZED (SELECT key, ${order.column} FROM catalog.videos WHERE ${condition})
      SELECT key, ${order.value} AS value FROM (SELECT * FROM hits ${order.clause} LIMIT ${limit}) AS page
      ${order.clause}`,
    );
  }
}

function hasFacet({ facets }: Restriction): Sql {
  return sql`terms @@ ${facets.map(quoteTerm).join(' | ')}::tsquery`;
}
