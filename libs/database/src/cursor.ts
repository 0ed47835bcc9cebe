import type { z } from 'zod';
import { Failure } from '#libs/contracts';

/**
 * Cuts a page from rows that were fetched with a limit one higher.
 * `position` gives the sort key of a row, which the next page starts after.
 */
export function toPage<Row, Item>(
  rows: readonly Row[],
  limit: number,
  position: (row: Row) => unknown,
  view: (row: Row) => Item,
): { items: Item[]; next: string | null } {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit).map((row) => view(row)),
    next: last === undefined ? null : Buffer.from(JSON.stringify(position(last))).toString('base64url'),
  };
}

export function readCursor<S extends z.ZodType>(cursor: string, position: S): z.output<S> {
  try {
    return position.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch (cause) {
    throw new Failure('invalid_request', 'cursor: not one that this list gave out. Start again without it.', {
      cause,
    });
  }
}
