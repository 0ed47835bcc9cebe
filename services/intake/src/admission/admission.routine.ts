import { Injectable } from '@nestjs/common';
import { IsNull, LessThanOrEqual, Not } from 'typeorm';
import type { Lane } from '#libs/contracts';
import { Routine } from '#libs/runtime';
import { Outbox, type Transaction } from '../outbox/outbox.js';
import { RequestRow } from '../requests/request.entity.js';
import { AdmissionSettings } from './admission.settings.js';
import { admit } from './admit.js';

const URGENT_BATCH = 100;

/** Lets requests into the pipeline: urgent ones at once, and backlog as fast as the pipeline drains it. */
@Injectable()
export class AdmissionRoutine extends Routine {
  protected readonly intervalMs = 1_000;

  constructor(
    private readonly outbox: Outbox,
    private readonly settings: AdmissionSettings,
  ) {
    super();
  }

  protected run(): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      // Replicas take turns, or each would fill the same free places.
      await tx.db.query(`SELECT pg_advisory_xact_lock(hashtext('reprise.admission'))`);
      const due = { state: 'waiting', nextTryAt: LessThanOrEqual(new Date()) } as const;
      await tx.db.update(RequestRow, due, { state: 'queued', nextTryAt: null, error: null });

      if ((await this.admitFrom(tx, 'urgent', URGENT_BATCH)) === URGENT_BATCH) this.wake();
      const inPipeline = await tx.db.countBy(RequestRow, { lane: 'backlog', admittedAt: Not(IsNull()) });
      await this.admitFrom(tx, 'backlog', this.settings.backlogWindow - inPipeline);
    });
  }

  private async admitFrom(tx: Transaction, lane: Lane, places: number): Promise<number> {
    if (places <= 0) return 0;
    const next = await tx.db.find(RequestRow, {
      where: { lane, state: 'queued', admittedAt: IsNull() },
      order: { priority: 'DESC', position: 'ASC' },
      take: places,
      lock: { mode: 'pessimistic_write', onLocked: 'skip_locked' },
    });
    for (const request of next) await admit(tx, request);
    return next.length;
  }
}
