import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import type { ListingEntry, ListListingEntries, Outcome, ReplyOf, Tally } from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';

/** Adds the entries that are new to the listing, and resolves to its tally with them counted. */
export async function storeEntries(
  db: EntityManager,
  listing: { id: string; tally: Tally },
  entries: readonly Partial<ListingEntry>[],
): Promise<Tally> {
  const added = await query<{ outcome: Outcome }>(
    db,
    sql`INSERT INTO intake.listing_entry (listing_id, position, site, video_id, title, duration, outcome, reason)
     SELECT ${listing.id}, * FROM jsonb_to_recordset(${JSON.stringify(entries)}) AS entry (
       position integer, site text, "videoId" text, title text, duration double precision, outcome text, reason text)
     ON CONFLICT DO NOTHING RETURNING outcome`,
  );
  const tally = { ...listing.tally };
  for (const { outcome } of added) tally[outcome] = (tally[outcome] ?? 0) + 1;
  return tally;
}

export async function clearEntries(db: EntityManager, listingId: string): Promise<void> {
  await query(db, sql`DELETE FROM intake.listing_entry WHERE listing_id = ${listingId}`);
}

export async function readEntries(
  db: EntityManager,
  { id, outcome, limit, cursor }: ListListingEntries,
): Promise<ReplyOf<typeof ListListingEntries>> {
  const after = cursor ? readCursor(cursor, z.int32()) : 0;
  const rows = await query<ListingEntry>(
    db,
    sql`SELECT position, site, video_id AS "videoId", title, duration, outcome, reason, (
       SELECT request.id FROM intake.request, intake.listing WHERE listing.id = ${id}
         AND (request.site, video_id, profile) = (entry.site, entry.video_id, selection ->> 'profile')) AS "requestId"
     FROM intake.listing_entry entry
     WHERE listing_id = ${id} AND position > ${after} AND outcome = coalesce(${outcome}, outcome)
     ORDER BY position LIMIT ${limit + 1}`,
  );
  return toPage(
    rows,
    limit,
    (row) => row.position,
    (row) => row,
  );
}
