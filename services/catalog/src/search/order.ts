import sql, { raw, type Sql } from 'sql-template-tag';
import { z } from 'zod';
import { Day, type VideoSort } from '#libs/contracts';
import type { Restriction } from '../videos/video-filter.js';

/** Where a video stands in an order. The key settles ties. */
export interface Position {
  readonly value: string | number;
  readonly key: number;
}

/** One of the orders that `catalog.videos` has an index for. */
export class Order {
  readonly column: Sql;
  readonly clause: Sql;

  constructor(
    column: string,
    private readonly direction: 'ASC' | 'DESC',
    /** Reads the column as a value that compares in JavaScript as it does in Postgres. */
    readonly value: Sql,
    readonly valueSchema: z.ZodType<Position['value']>,
    /** What its indexes can filter by, without reading the videos that do not pass. */
    readonly serves: readonly Restriction['on'][] = [],
  ) {
    this.column = raw(column);
    this.clause = raw(`ORDER BY ${column} ${direction}, key ${direction}`);
  }

  after({ value, key }: Position): Sql {
    return sql`(${this.column}, key) ${raw(this.direction === 'ASC' ? '>' : '<')} (${value}, ${key})`;
  }

  readonly compare = (a: Position, b: Position): number => {
    const ascending = a.value === b.value ? a.key - b.key : a.value < b.value ? -1 : 1;
    return this.direction === 'ASC' ? ascending : -ascending;
  };
}

const DAY = sql`to_char(day, 'YYYY-MM-DD')`;
const INSTANT = sql`to_char(archived_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;
const Instant = z.iso.datetime().refine((instant) => Day.safeParse(instant.slice(0, 10)).success);

export const ORDERS: Readonly<Record<Exclude<VideoSort, 'relevance'>, Order>> = {
  archived: new Order('archived_at', 'DESC', INSTANT, Instant),
  newest: new Order('day', 'DESC', DAY, Day, ['day', 'channel']),
  oldest: new Order('day', 'ASC', DAY, Day, ['day', 'channel']),
  longest: new Order('duration', 'DESC', sql`duration`, z.number(), ['duration']),
  shortest: new Order('duration', 'ASC', sql`duration`, z.number(), ['duration']),
};
