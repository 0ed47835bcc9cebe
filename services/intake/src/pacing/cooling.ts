import { Injectable } from '@nestjs/common';
import type { Transaction } from '../outbox/outbox.js';
import { AdmissionRoutine } from '../admission/admission.routine.js';
import { Lifecycle } from '../requests/lifecycle.js';
import { RequestRow } from '../requests/request.entity.js';
import { PACED_SITE, SiteClocks } from './site-clocks.js';

/** What a site's cool-down does to its requests. */
@Injectable()
export class Cooling {
  constructor(
    private readonly clocks: SiteClocks,
    private readonly lifecycle: Lifecycle,
    private readonly admission: AdmissionRoutine,
  ) {}

  /** Downloads that were admitted but have not begun go back to the queue. Running ones may finish. */
  async begin(tx: Transaction, site: string, reason: string): Promise<void> {
    await this.clocks.cool(tx.db, site, reason);
    const unstarted = await tx.db
      .createQueryBuilder(RequestRow, 'request')
      .where(`admitted_at IS NOT NULL AND state = 'queued' AND ${PACED_SITE} = :site`, { site })
      .setLock('pessimistic_write')
      .setOnLocked('skip_locked')
      .getMany();
    for (const request of unstarted) await this.lifecycle.queue(tx, request);
  }

  /** Resolves to whether the site was cooling down. */
  async end(tx: Transaction, site: string): Promise<boolean> {
    await tx.db.query(
      `UPDATE intake.request SET next_try_at = now()
       WHERE state = 'waiting' AND error ->> 'code' = 'rate_limited' AND ${PACED_SITE} = $1`,
      [site],
    );
    tx.afterCommit(() => this.admission.wake());
    return this.clocks.resume(tx.db, site);
  }
}
