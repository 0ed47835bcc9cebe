import { Injectable } from '@nestjs/common';
import type { Selection, Tally } from '#libs/contracts';
import { FOR_UPDATE } from '#libs/database';
import { Backlog, type Offer } from '../../requests/backlog.js';
import { Outbox } from '../../requests/outbox.js';
import { afterCheapCheck, noteCheck } from './check-results.js';
import { SubscriptionRow } from './subscription.entity.js';

/** Today's upload should not wait behind its channel's last ten years. */
export function aheadOfBacklog(selection: Selection): Selection {
  return { ...selection, priority: selection.priority + 1 };
}

/** Takes what a feed, the Data API or a push has shown of a subscription. */
@Injectable()
export class NewVideos {
  constructor(
    private readonly outbox: Outbox,
    private readonly backlog: Backlog,
  ) {}

  take(id: string, offers: readonly Offer[], changes: Partial<SubscriptionRow> = {}): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      // It may have been changed, paused or removed while the site was answering.
      const subscription = await tx.db.findOne(SubscriptionRow, {
        where: { id, paused: false },
        ...FOR_UPDATE,
      });
      if (!subscription) return;
      const order = {
        ...aheadOfBacklog(subscription.selection),
        subscriptionId: id,
        requestedBy: id,
        isNews: true,
      };
      const tally: Tally = {};
      for (const { outcome } of await this.backlog.add(tx, offers, order))
        tally[outcome] = (tally[outcome] ?? 0) + 1;
      await noteCheck(tx.db, id, { ...changes, ...afterCheapCheck(tally) });
    });
  }
}
