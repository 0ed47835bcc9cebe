import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import type { ListingEntry, ListListingEntries, Outcome, ReplyOf, Tally } from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';

/** Adds the entries that are new to the listing, and resolves to its tally with them counted. */
export async function storeEntries(
  db: EntityManager,
  listing: { id: string; tally: Tally },
  entries: readonly Partial<ListingEntry>[],
): Promise<Tally> {
  const added = await db.query<{ outcome: Outcome }[]>(
    `INSERT INTO intake.listing_entry (listing_id, position, site, video_id, title, duration, outcome, reason)
     SELECT $1, * FROM jsonb_to_recordset($2) AS entry (
       position integer, site text, "videoId" text, title text, duration double precision, outcome text, reason text)
     ON CONFLICT DO NOTHING RETURNING outcome`,
    [listing.id, JSON.stringify(entries)],
  );
  const tally = { ...listing.tally };
  for (const { outcome } of added) tally[outcome] = (tally[outcome] ?? 0) + 1;
  return tally;
}

export async function clearEntries(db: EntityManager, listingId: string): Promise<void> {
  await db.query('DELETE FROM intake.listing_entry WHERE listing_id = $1', [listingId]);
}

export async function readEntries(
  db: EntityManager,
  { id, outcome, limit, cursor }: ListListingEntries,
): Promise<ReplyOf<typeof ListListingEntries>> {
  const rows = await db.query<ListingEntry[]>(
    `SELECT position, site, video_id AS "videoId", title, duration, outcome, reason, (
       SELECT request.id FROM intake.request, intake.listing WHERE listing.id = $1
         AND (request.site, video_id, profile) = (entry.site, entry.video_id, selection ->> 'profile')) AS "requestId"
     FROM intake.listing_entry entry
     WHERE listing_id = $1 AND position > $2 AND outcome = coalesce($3, outcome) ORDER BY position LIMIT $4`,
    [id, cursor ? readCursor(cursor, z.int32()) : 0, outcome ?? null, limit + 1],
  );
  return toPage(
    rows,
    limit,
    (row) => row.position,
    (row) => row,
  );
}
