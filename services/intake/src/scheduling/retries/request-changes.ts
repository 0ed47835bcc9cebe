import { Injectable } from '@nestjs/common';
import { DataSource, type FindOptionsWhere, IsNull, Not } from 'typeorm';
import { type ChangeRequests, Failure, MOST_CHANGES, type ReplyOf, type RequestView } from '#libs/contracts';
import { FOR_UPDATE } from '#libs/database';
import { pacedSiteOf } from '#libs/sites';
import { refuseIfDeleted } from '../../requests/deletions.js';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { RequestRow } from '../../requests/request.entity.js';
import { findRequest, isRecording, viewOf } from '../../requests/request.reader.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { allows } from '../../requests/transitions.js';
import { SiteClocks } from '../pacing/site-clocks.js';

type Change = Pick<ChangeRequests, 'action' | 'lane' | 'priority'>;

/** What an admin does to requests, one or many. */
@Injectable()
export class RequestChanges {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,

    private readonly clocks: SiteClocks,
  ) {}

  one(id: string, change: Change): Promise<RequestView> {
    return this.outbox.transaction(async (tx) => ({ ...viewOf(await this.apply(tx, id, change)), id }));
  }

  /** The next attempt finds the recording in staging, and goes on from there without the site. */
  stopRecording(id: string): Promise<RequestView> {
    return this.outbox.transaction(async (tx) => {
      const request = await findRequest(tx.db, id, FOR_UPDATE);
      if (!request.recording?.seconds)
        throw new Failure('conflict', 'Nothing is being recorded for this request. To drop it, cancel it.');
      if (isRecording(request)) {
        const changes = { recording: { ...request.recording, isStopped: true }, failures: 0 };
        await this.requests.queue(tx, request, request.admittedAt ? 'requeue' : 'renew', changes);
      }
      return { ...viewOf(request), id };
    });
  }

  async many(order: ChangeRequests): Promise<ReplyOf<typeof ChangeRequests>> {
    if (order.action === 'prioritise' && order.lane === undefined && order.priority === undefined) {
      throw new Failure('invalid_request', 'To prioritise, give a lane, a priority or both.');
    }
    // In one order, so that two admins at once cannot lock each other out.
    const ids = [...new Set(order.ids ?? (await this.idsInState(order)))].toSorted();
    const refused: ReplyOf<typeof ChangeRequests>['refused'] = [];
    await this.outbox.transaction(async (tx) => {
      for (const id of ids) {
        await this.apply(tx, id, order).catch((error: unknown) => {
          if (!(error instanceof Failure)) throw error;
          refused.push({ id, message: error.message });
        });
      }
    });
    const changed = ids.length - refused.length;
    return { changed, refused, more: !order.ids && ids.length === MOST_CHANGES && changed > 0 };
  }

  /** Leaves out those that the change would not alter, so that calling again comes to an end. */
  private async idsInState({ state, action, lane, priority }: ChangeRequests): Promise<string[]> {
    if (!state) throw new Failure('invalid_request', 'Name the requests by `ids` or by `state`.');
    if (action === 'cancel' && state === 'cancelled') return [];
    const inState = { state, mergedInto: IsNull() };
    const differing: FindOptionsWhere<RequestRow>[] = [
      ...(lane === undefined ? [] : [{ ...inState, lane: Not(lane) }]),
      ...(priority === undefined ? [] : [{ ...inState, priority: Not(priority) }]),
    ];
    const where = action === 'prioritise' ? differing : inState;
    const rows = await this.database.manager.find(RequestRow, {
      select: { id: true },
      where,
      take: MOST_CHANGES,
    });
    return rows.map(({ id }) => id);
  }

  private async apply(tx: Transaction, id: string, change: Change): Promise<RequestRow> {
    const request = await findRequest(tx.db, id, FOR_UPDATE);
    if (change.action === 'retry') await this.retry(tx, request);
    else if (change.action === 'cancel') await this.cancel(tx, request);
    else await this.prioritise(tx, request, change);
    return request;
  }

  private async retry(tx: Transaction, request: RequestRow): Promise<void> {
    if (!allows('retry', request)) {
      throw new Failure('conflict', `The request is ${request.state}, so there is nothing to retry.`);
    }
    await refuseIfDeleted(tx.db, request.site, request.videoId);
    if (!request.upload && !URL.canParse(request.url)) {
      throw new Failure('conflict', `The uploaded file ${request.url} is no longer kept. Add it again.`);
    }
    // Otherwise it would only go on waiting.
    if (request.error?.code === 'rate_limited') await this.clocks.resume(tx.db, pacedSiteOf(request));
    await this.requests.queue(tx, request, 'retry', {
      failures: 0,
      ...(request.error?.code === 'filtered' && { rules: null }),
    });
  }

  private async cancel(tx: Transaction, request: RequestRow): Promise<void> {
    if (request.state === 'archived') {
      throw new Failure('conflict', 'The video is archived already. An admin can delete it.');
    }
    if (request.state !== 'cancelled') await this.requests.cancel(tx, request);
  }

  private async prioritise(tx: Transaction, request: RequestRow, change: Change): Promise<void> {
    const { lane = request.lane, priority = request.priority } = change;
    await this.requests.amend(tx, request, { lane, priority });
  }
}
