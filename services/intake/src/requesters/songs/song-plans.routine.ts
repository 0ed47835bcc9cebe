import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Routine } from '#libs/runtime';
import { DeletionRow } from '../../requests/deletions.js';
import { Outbox } from '../../requests/outbox.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { matchIfChanged } from './plan-matching.js';
import { SongFetcher } from './song-fetcher.js';
import { giveWork, lockSongPlans, SongPlanRow } from './song-plan.entity.js';
import { Withdrawals } from './withdrawals.js';

/** Carries the plans out. All that it knows is in Postgres, so after any interruption it just goes on. */
@Injectable()
export class SongPlansRoutine extends Routine {
  protected readonly intervalMs = 2_000;
  private lastDeletion?: number | null;

  constructor(
    private readonly outbox: Outbox,
    private readonly fetcher: SongFetcher,
    private readonly withdrawals: Withdrawals,
    private readonly settings: RequestSettings,
  ) {
    super();
  }

  protected async run(): Promise<void> {
    const plans = await this.outbox.transaction(async (tx) => {
      await lockSongPlans(tx.db);
      await this.fetcher.settle(tx);
      await this.noticeDeletions(tx.db);
      return tx.db.find(SongPlanRow, { select: { id: true }, order: { createdAt: 'ASC' } });
    });
    for (const { id } of plans) {
      await this.outbox.transaction(async (tx) => {
        await lockSongPlans(tx.db);
        const plan = await tx.db.findOneBy(SongPlanRow, { id });
        if (!plan) return;
        await matchIfChanged(tx, plan, this.withdrawals, this.settings.allowedHosts);
        if (plan.hasWork && (await this.fetcher.advance(tx, plan))) this.wake();
      });
    }
  }

  /** A song whose video is deleted goes on to its next one. */
  private async noticeDeletions(db: EntityManager): Promise<void> {
    const last = await db.maximum(DeletionRow, 'position');
    if (last !== this.lastDeletion) await giveWork(db);
    this.lastDeletion = last;
  }
}
