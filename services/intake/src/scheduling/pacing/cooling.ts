import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import type { Transaction } from '../../requests/outbox.js';
import { PACED_SITE } from '../../requests/request.entity.js';
import { lockRequests } from '../../requests/request.reader.js';
import { QueueBell, RequestWriter } from '../../requests/request.writer.js';
import { SiteClocks } from './site-clocks.js';

/** What a site's cool-down does to its requests. */
@Injectable()
export class Cooling {
  constructor(
    private readonly clocks: SiteClocks,
    private readonly requests: RequestWriter,
    private readonly bell: QueueBell,
  ) {}

  /** Downloads that were admitted but have not begun go back to the queue. Running ones may finish. */
  async begin(tx: Transaction, site: string, reason: string): Promise<void> {
    await this.clocks.cool(tx.db, site, reason);
    const unstarted = await lockRequests(
      tx.db,
      sql`WHERE admitted_at IS NOT NULL AND state = 'queued' AND ${PACED_SITE} = ${site} FOR UPDATE SKIP LOCKED`,
    );
    for (const request of unstarted) await this.requests.queue(tx, request, 'requeue');
  }

  /** Resolves to whether the site was cooling down. */
  async end(tx: Transaction, site: string): Promise<boolean> {
    const heldBack = sql`state = 'waiting' AND error ->> 'code' = 'rate_limited' AND ${PACED_SITE} = ${site}`;
    await this.requests.moveAll(tx, 'requeue', heldBack);
    tx.afterCommit(() => this.bell.ring());
    return this.clocks.resume(tx.db, site);
  }
}
