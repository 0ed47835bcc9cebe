import { Injectable } from '@nestjs/common';
import { Routine } from '#libs/runtime';
import { Outbox } from '../outbox/outbox.js';
import { matchIfChanged } from './plan-matching.js';
import { PlanRow, TAKE_TURN } from './plan.entity.js';
import { SongFetcher } from './song-fetcher.js';

/** Carries the plans out. All that it knows is in Postgres, so after any interruption it just goes on. */
@Injectable()
export class PlansRoutine extends Routine {
  protected readonly intervalMs = 2_000;

  constructor(
    private readonly outbox: Outbox,
    private readonly fetcher: SongFetcher,
  ) {
    super();
  }

  protected async run(): Promise<void> {
    const plans = await this.outbox.transaction(async (tx) => {
      await tx.db.query(TAKE_TURN);
      await this.fetcher.settle(tx);
      return tx.db.find(PlanRow, { select: { id: true }, order: { createdAt: 'ASC' } });
    });
    for (const { id } of plans) {
      await this.outbox.transaction(async (tx) => {
        await tx.db.query(TAKE_TURN);
        const plan = await tx.db.findOneBy(PlanRow, { id });
        if (!plan) return;
        await matchIfChanged(tx.db, plan);
        if (plan.hasWork && (await this.fetcher.advance(tx, plan))) this.wake();
      });
    }
  }
}
