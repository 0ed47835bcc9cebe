import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Selection } from '#libs/contracts';
import type { Transaction } from '../../requests/outbox.js';
import { HolodexRoutine } from './holodex.routine.js';
import { ListingRow } from './listing.entity.js';
import { ListingsRoutine } from './listings.routine.js';
import type { Source } from './source.js';

type Purpose = Partial<Pick<ListingRow, 'dryRun' | 'subscriptionId' | 'newest' | 'requestedBy'>>;

/** Where a listing begins. The routines carry it out. */
@Injectable()
export class ListingStarter {
  constructor(
    private readonly byYtdlp: ListingsRoutine,
    private readonly byHolodex: HolodexRoutine,
  ) {}

  async start(
    tx: Transaction,
    { site, url }: Pick<Source, 'site' | 'url'>,
    selection: Selection,
    { dryRun = false, subscriptionId = null, newest = null, requestedBy = null }: Purpose = {},
  ): Promise<ListingRow> {
    const listing = tx.db.create(ListingRow, {
      id: randomUUID(),
      site,
      url,
      selection,
      dryRun,
      subscriptionId,
      newest,
      requestedBy,
      state: 'waiting',
      attempt: 0,
      failures: 0,
      nextTryAt: new Date(),
      tally: {},
      error: null,
    });
    await tx.db.insert(ListingRow, listing);
    tx.afterCommit(() => {
      this.byYtdlp.wake();
      this.byHolodex.wake();
    });
    return listing;
  }
}
