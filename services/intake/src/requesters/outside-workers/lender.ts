import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { type EntityManager, In, LessThanOrEqual } from 'typeorm';
import { Failure, type LeaseRequest, type Receipt, type ReplyOf, type SubmitUpload } from '#libs/contracts';
import { FOR_UPDATE, lockUntilCommit } from '#libs/database';
import { log, Routine } from '#libs/runtime';
import { videoUrl } from '#libs/sites';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { RequestRow } from '../../requests/request.entity.js';
import { lockRequests } from '../../requests/request.reader.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { Submissions } from '../../requests/submissions.js';
import { allows, phaseOf } from '../../requests/transitions.js';
import { LeaseRow } from './lease.entity.js';
import { LeaseSettings } from './lease.settings.js';

/** Patchwork's worker knows these two sites, and puts the address into a shell command. */
const PLAIN_ID = sql`(site = 'youtube' AND video_id ~ '^[A-Za-z0-9_-]{11}$')
  OR (site = 'bilibili' AND video_id ~ '^BV[A-Za-z0-9]+$')`;

/** No download has begun, or ours was turned away for a reason that may not hold at another address. */
const UNSTARTED = sql`state = 'queued'
  OR (state = 'waiting' AND error ->> 'code' IN ('rate_limited', 'geo_blocked', 'download_failed'))`;

/** A request that rests on rules, an upgrade or a recording stays here, since only our own download can judge it. */
async function lockNextLendable(db: EntityManager): Promise<RequestRow | undefined> {
  const [next] = await lockRequests(
    db,
    sql`WHERE (${UNSTARTED}) AND (${PLAIN_ID}) AND upload IS NULL AND rules IS NULL AND better_than IS NULL
       AND recording IS NULL
     ORDER BY lane = 'urgent' DESC, priority DESC, position LIMIT 1 FOR UPDATE`,
  );
  return next;
}

async function countLentTo(db: EntityManager, worker: string): Promise<number> {
  const leases = await db.findBy(LeaseRow, { worker });
  const requests = await db.findBy(RequestRow, { id: In(leases.map(({ requestId }) => requestId)) });
  return requests.filter((request) => phaseOf(request) === 'lent').length;
}

const LONGEST_INTERVAL_MS = 5_000;

/** Lends requests to outside workers. As a routine, it takes back those whose time is up. */
@Injectable()
export class Lender extends Routine {
  protected readonly intervalMs: number;

  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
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
      await this.requests.lend(tx, request, until);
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

      const request = [leased, ...requests].find((each) => each && !each.upload && allows('deliver', each));
      if (!request) return undefined;
      await tx.db.delete(LeaseRow, request.id);
      await this.requests.queue(tx, request, 'deliver', { upload: { folder, video } });
      return { id: request.id, outcome: 'queued', site, videoId };
    });
    return receipt ?? this.submissions.submitUpload(delivery);
  }

  protected run(): Promise<void> {
    return this.inTurn(async (tx) => {
      const lapsed = await tx.db.findBy(LeaseRow, { until: LessThanOrEqual(new Date()) });
      for (const { requestId, worker } of lapsed) {
        await tx.db.delete(LeaseRow, requestId);
        const request = await tx.db.findOne(RequestRow, { where: { id: requestId }, ...FOR_UPDATE });
        if (!request || phaseOf(request) !== 'lent') continue;
        log.warn({ requestId, worker }, 'an outside worker handed nothing in; the request is queued again');
        // Behind the others, or the videos that no worker can fetch would in time take every lease.
        await this.requests.queue(tx, request, 'requeue', { priority: request.priority - 1 });
      }
    });
  }

  /** One at a time across replicas, or two calls could both find a worker under its limit. */
  private inTurn<T>(change: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.outbox.transaction(async (tx) => {
      await lockUntilCommit(tx.db, 'reprise.leases');
      return change(tx);
    });
  }
}
