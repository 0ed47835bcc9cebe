import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { MoreThan, Not } from 'typeorm';
import { ListSource } from '#libs/contracts';
import { lockUntilCommit, query } from '#libs/database';
import { backoff, Routine } from '#libs/runtime';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { clearEntries } from './listing-entries.js';
import { ListingRow } from './listing.entity.js';
import { HOLODEX } from './source.js';

/** Five hundred imported subscriptions wait in Postgres for their turn, and not in the broker. */
const MOST_AT_ONCE = 2;
const MOST_DRY_RUNS = 10;
/** So that a dry run shows where `latest` draws its line. */
const SHOWN_PAST_LATEST = 100;
const SILENCE_MS = { first: 5 * 60_000, factor: 2, most: 320 * 60_000 };

/** When a listing that says no more is started again. It doubles, as download may only be waiting out a limit. */
export function lostAt({ attempt }: Pick<ListingRow, 'attempt'>): Date {
  return new Date(Date.now() + backoff(attempt - 1, SILENCE_MS));
}

/** Hands listings to download: those that wait, and those that have fallen silent. */
@Injectable()
export class ListingsRoutine extends Routine {
  protected readonly intervalMs = 5_000;

  constructor(private readonly outbox: Outbox) {
    super();
  }

  protected run(): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      // Replicas take turns, or each would fill the same free places.
      await lockUntilCommit(tx.db, 'reprise.listings');
      await this.startDue(tx, true, MOST_DRY_RUNS);
      await this.startDue(tx, false, MOST_AT_ONCE);
      await query(
        tx.db,
        sql`DELETE FROM intake.listing WHERE next_try_at IS NULL AND created_at < now() - interval '1 day'`,
      );
    });
  }

  private async startDue(tx: Transaction, dryRun: boolean, most: number): Promise<void> {
    const now = new Date();
    const kind = { site: Not(HOLODEX), dryRun };
    const running = await tx.db.countBy(ListingRow, { ...kind, state: 'running', nextTryAt: MoreThan(now) });
    if (running >= most) return;
    // A person who asked for a playlist goes before the subscriptions.
    const due = await query<{ id: string }>(
      tx.db,
      sql`SELECT id FROM intake.listing WHERE site <> ${HOLODEX} AND dry_run = ${dryRun} AND next_try_at <= ${now}
       ORDER BY subscription_id IS NULL DESC, next_try_at LIMIT ${most - running} FOR UPDATE SKIP LOCKED`,
    );
    for (const { id } of due) await this.send(tx, await tx.db.findOneByOrFail(ListingRow, { id }));
  }

  private async send(tx: Transaction, listing: ListingRow): Promise<void> {
    const { id, url, dryRun, newest, selection, subscriptionId } = listing;
    const attempt = listing.attempt + 1;
    await clearEntries(tx.db, id);
    const fresh = { ending: null, tally: {}, error: null };
    await tx.db.update(ListingRow, id, {
      ...fresh,
      state: 'running',
      attempt,
      nextTryAt: lostAt({ attempt }),
    });

    const { latest, include, exclude } = selection.rules;
    const limit = latest ? latest + (dryRun ? SHOWN_PAST_LATEST : 0) : (newest ?? undefined);
    const ownTitles = include.length + exclude.length > 0;
    const job = { listingId: `${id}.${attempt}`, url, limit, ownTitles, hurry: subscriptionId === null };
    tx.send(ListSource, job, job.hurry ? 'urgent' : 'backlog');
  }
}
