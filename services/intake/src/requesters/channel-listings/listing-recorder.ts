import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { FailureCode, FailureReport } from '#libs/contracts';
import { FOR_UPDATE } from '#libs/database';
import { backoff, log } from '#libs/runtime';
import { Backlog, type Offer } from '../../requests/backlog.js';
import type { Transaction } from '../../requests/outbox.js';
import { storeEntries } from './listing-entries.js';
import { ListingRow } from './listing.entity.js';

const PASSING: readonly FailureCode[] = [
  'rate_limited',
  'unavailable',
  'download_failed',
  'incomplete',
  'internal',
];
const MOST_FAILURES = 6;
const RETRY_MS = { first: 30_000, factor: 4 };

/** An offer, and its place among all that its listing holds. */
export type Listed = Offer & { readonly videoId: string; readonly place: number };

/** What follows the listings that were started for a subscription. */
export interface ListingFollower {
  lock(db: EntityManager, subscriptionId: string): Promise<unknown>;
  /** The listing has ended, or has failed and waits for another try. */
  note(db: EntityManager, subscriptionId: string, listing: ListingRow): Promise<void>;
}

/** Takes a listing's videos as they come, so that the first download need not wait for the last page. */
@Injectable()
export class ListingRecorder {
  private follower?: ListingFollower;

  constructor(private readonly backlog: Backlog) {}

  reportTo(follower: ListingFollower): void {
    this.follower = follower;
  }

  /** Undefined if that attempt is over, and the news is stale. */
  async lock({ db }: Transaction, id: string, attempt: number): Promise<ListingRow | undefined> {
    const where = { id, attempt, state: 'running' } as const;
    const { subscriptionId } = (await db.findOneBy(ListingRow, where)) ?? {};
    // The subscription first, as an admin who pauses it takes the two locks in this order.
    if (subscriptionId) await this.follower?.lock(db, subscriptionId);
    return (await db.findOne(ListingRow, { where, ...FOR_UPDATE })) ?? undefined;
  }

  async take(
    tx: Transaction,
    listing: ListingRow,
    videos: readonly Listed[],
    changes: Partial<ListingRow>,
  ): Promise<void> {
    const { selection, dryRun, subscriptionId, requestedBy } = listing;
    const verdicts = await this.backlog.add(tx, videos, {
      ...selection,
      dryRun,
      isNews: Boolean(listing.newest),
      subscriptionId,
      requestedBy,
    });
    const entries = videos.map((video, index) => ({ ...video, position: video.place, ...verdicts[index] }));
    await save(tx, listing, { ...changes, tally: await storeEntries(tx.db, listing, entries) });

    const counted = Object.values(listing.tally).reduce((sum, count) => sum + count, 0);
    if (!listing.ending || counted < listing.ending.total) return;
    await (listing.ending.failure ? this.fail(tx, listing, listing.ending.failure) : this.end(tx, listing));
  }

  /** What was taken before the failure stays taken. */
  async fail(tx: Transaction, listing: ListingRow, { code, message, retryAt }: FailureReport): Promise<void> {
    const error = { code, message };
    const failures = listing.failures + (code === 'rate_limited' ? 0 : 1);
    log.warn({ listingId: listing.id, code }, message);
    // Someone is waiting for a dry run, and a cheap check will soon come again.
    const isRetried =
      PASSING.includes(code) && failures < MOST_FAILURES && !listing.dryRun && !listing.newest;
    if (!isRetried) {
      await save(tx, listing, { error });
      return this.end(tx, listing);
    }
    const nextTryAt = new Date(retryAt ?? Date.now() + backoff(listing.failures, RETRY_MS));
    await save(tx, listing, { state: 'waiting', error, failures, nextTryAt });
    if (listing.subscriptionId) await this.follower?.note(tx.db, listing.subscriptionId, listing);
  }

  private async end(tx: Transaction, listing: ListingRow): Promise<void> {
    const { id, subscriptionId, ending, error } = listing;
    const tally = { ...listing.tally, ...(ending?.unreadable && { bad: ending.unreadable }) };
    await save(tx, listing, { state: error ? 'failed' : 'done', nextTryAt: null, tally });
    log.info({ listingId: id, subscriptionId, ...tally }, 'listing ended');
    if (subscriptionId) {
      await this.follower?.note(tx.db, subscriptionId, listing);
      await tx.db.delete(ListingRow, id);
    }
  }
}

async function save({ db }: Transaction, listing: ListingRow, changes: Partial<ListingRow>): Promise<void> {
  await db.update(ListingRow, listing.id, changes);
  Object.assign(listing, changes);
}
