import { Injectable } from '@nestjs/common';
import { In, LessThanOrEqual } from 'typeorm';
import { Failure, type LeaseRequest, type Receipt, type ReplyOf, type SubmitUpload } from '#libs/contracts';
import { log, Routine } from '#libs/runtime';
import { videoUrl } from '#libs/sites';
import { Outbox, type Transaction } from '../outbox/outbox.js';
import { FOR_UPDATE } from '../requests/find-request.js';
import { Lifecycle } from '../requests/lifecycle.js';
import { RequestRow } from '../requests/request.entity.js';
import { Submissions } from '../requests/submissions.js';
import { LeaseRow } from './lease.entity.js';
import { LeaseSettings } from './lease.settings.js';
import { countLentTo, LENT, lockNextLendable } from './lendable.js';

const LONGEST_INTERVAL_MS = 5_000;

/** Lends requests to outside workers. As a routine, it takes back those whose time is up. */
@Injectable()
export class Lender extends Routine {
  protected readonly intervalMs: number;

  constructor(
    private readonly outbox: Outbox,
    private readonly lifecycle: Lifecycle,
    private readonly submissions: Submissions,
    private readonly settings: LeaseSettings,
  ) {
    super();
    this.intervalMs = Math.min(LONGEST_INTERVAL_MS, (settings.seconds * 1000) / 4);
  }

  lend(worker: string): Promise<ReplyOf<typeof LeaseRequest>> {
    return this.inTurn(async (tx) => {
      if ((await countLentTo(tx.db, worker)) >= this.settings.perWorker) return null;
      const request = await lockNextLendable(tx.db);
      const url = request?.videoId && videoUrl({ site: request.site, videoId: request.videoId });
      if (!request || !url) return null;

      const until = new Date(Date.now() + this.settings.seconds * 1000);
      await tx.db.upsert(LeaseRow, { requestId: request.id, worker, until }, ['requestId']);
      await this.lifecycle.lend(tx, request, until);
      return { requestId: request.id, url, until: until.toISOString() };
    });
  }

  /** The request keeps its own wishes. Files that come after their lease are as good, unless we have begun. */
  async receive(delivery: SubmitUpload): Promise<Receipt> {
    const { folder, video } = delivery;
    const { site, videoId } = video;
    const receipt = await this.inTurn(async (tx): Promise<Receipt | undefined> => {
      const requests = await tx.db.find(RequestRow, { where: { site, videoId }, ...FOR_UPDATE });
      const lease = await tx.db.findOneBy(LeaseRow, { requestId: In(requests.map(({ id }) => id)) });
      const leased = requests.find(({ id }) => id === lease?.requestId);
      if (leased?.state === 'cancelled') throw new Failure('conflict', 'Its request has been cancelled.');

      const request = [leased, ...requests].find((each) => each && awaitsFiles(each));
      if (!request) return undefined;
      await tx.db.delete(LeaseRow, request.id);
      await this.lifecycle.queue(tx, request, { upload: { folder, video } });
      return { id: request.id, outcome: 'queued', site, videoId };
    });
    return receipt ?? this.submissions.submitUpload(delivery);
  }

  protected run(): Promise<void> {
    return this.inTurn(async (tx) => {
      const lapsed = await tx.db.findBy(LeaseRow, { until: LessThanOrEqual(new Date()) });
      for (const { requestId, worker } of lapsed) {
        await tx.db.delete(LeaseRow, requestId);
        const request = await tx.db.findOne(RequestRow, { where: { id: requestId, ...LENT }, ...FOR_UPDATE });
        if (!request) continue;
        log.warn({ requestId, worker }, 'an outside worker handed nothing in; the request is queued again');
        // Behind the others, or the videos that no worker can fetch would in time take every lease.
        await this.lifecycle.queue(tx, request, { priority: request.priority - 1 });
      }
    });
  }

  /** One at a time across replicas, or two calls could both find a worker under its limit. */
  private inTurn<T>(change: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.outbox.transaction(async (tx) => {
      await tx.db.query(`SELECT pg_advisory_xact_lock(hashtext('reprise.leases'))`);
      return change(tx);
    });
  }
}

function awaitsFiles({ state, admittedAt, upload }: RequestRow): boolean {
  const isLent = state === LENT.state && !admittedAt;
  return !upload && (isLent || ['queued', 'waiting', 'parked'].includes(state));
}
