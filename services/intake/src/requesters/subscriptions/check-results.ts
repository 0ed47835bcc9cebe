import type { EntityManager } from 'typeorm';
import type { Tally } from '#libs/contracts';
import { FOR_UPDATE } from '#libs/database';
import type { ListingFollower } from '../channel-listings/listing-recorder.js';
import type { ListingRow } from '../channel-listings/listing.entity.js';
import { SubscriptionRow } from './subscription.entity.js';

/** What a feed holds, which is the least that any cheap check sees. */
const SMALLEST_CHECK = 15;
/** After a full listing has failed for good. No cheap check would ever find what it missed. */
const LIST_AGAIN_MS = 6 * 3_600_000;

/** Makes the next check a full listing, and makes it now. */
export function listingDue(): Pick<SubscriptionRow, 'nextCheckAt' | 'nextListingAt' | 'pageMarks'> {
  return { nextCheckAt: new Date(), nextListingAt: new Date(), pageMarks: [] };
}

/** A cheap check that finds nothing but new videos may have missed more behind them. */
export function afterCheapCheck({ queued = 0, known = 0, skipped = 0 }: Tally): Partial<SubscriptionRow> {
  return known === 0 && queued > 0 && queued + skipped >= SMALLEST_CHECK ? listingDue() : {};
}

export async function noteCheck(
  db: EntityManager,
  id: string,
  result: Partial<SubscriptionRow>,
): Promise<void> {
  await db.update(SubscriptionRow, id, { checkedAt: new Date(), error: null, ...result });
}

export const followListings: ListingFollower = {
  lock: (db, id) => db.findOne(SubscriptionRow, { where: { id }, ...FOR_UPDATE }),
  note: noteListing,
};

function noteListing(
  db: EntityManager,
  id: string,
  { state, error, newest, tally }: ListingRow,
): Promise<void> {
  if (state === 'waiting') return noteCheck(db, id, { error });
  const soon = { nextListingAt: new Date(Date.now() + LIST_AGAIN_MS) };
  if (error) return noteCheck(db, id, { error, ...(!newest && soon) });
  return noteCheck(
    db,
    id,
    newest ? afterCheapCheck(tally) : { lastListing: { at: new Date().toISOString(), tally } },
  );
}
