import { Injectable } from '@nestjs/common';
import { Routine } from '#libs/runtime';
import { Outbox } from '../../requests/outbox.js';
import { matchIfChanged } from './plan-matching.js';
import { SongFetcher } from './song-fetcher.js';
import { lockSongPlans, SongPlanRow } from './song-plan.entity.js';
import { Withdrawals } from './withdrawals.js';

/** Carries the plans out. All that it knows is in Postgres, so after any interruption it just goes on. */
@Injectable()
export class SongPlansRoutine extends Routine {
  protected readonly intervalMs = 2_000;

  constructor(
    private readonly outbox: Outbox,
    private readonly fetcher: SongFetcher,
    private readonly withdrawals: Withdrawals,
  ) {
    super();
  }

  protected async run(): Promise<void> {
    const plans = await this.outbox.transaction(async (tx) => {
      await lockSongPlans(tx.db);
      await this.fetcher.settle(tx);
      return tx.db.find(SongPlanRow, { select: { id: true }, order: { createdAt: 'ASC' } });
    });
    for (const { id } of plans) {
      await this.outbox.transaction(async (tx) => {
        await lockSongPlans(tx.db);
        const plan = await tx.db.findOneBy(SongPlanRow, { id });
        if (!plan) return;
        await matchIfChanged(tx, plan, this.withdrawals);
        if (plan.hasWork && (await this.fetcher.advance(tx, plan))) this.wake();
      });
    }
  }
}
