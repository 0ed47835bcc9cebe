import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, LessThan } from 'typeorm';
import { z } from 'zod';
import {
  Failure,
  type ListRequests,
  type ReplyOf,
  type RequestState,
  type RequestView,
} from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { Outbox, type Transaction } from '../outbox/outbox.js';
import { findRequest, FOR_UPDATE } from './find-request.js';
import { Lifecycle } from './lifecycle.js';
import { RequestRow } from './request.entity.js';
import { viewOf } from './request.view.js';

const RETRIABLE: readonly RequestState[] = ['waiting', 'parked', 'failed', 'cancelled'];

/** What people see of the requests, and do to them. */
@Injectable()
export class RequestQueue {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly lifecycle: Lifecycle,
  ) {}

  async get(id: string): Promise<RequestView> {
    return { ...viewOf(await findRequest(this.database.manager, id)), id };
  }

  async list({ state, limit, cursor }: ListRequests): Promise<ReplyOf<typeof ListRequests>> {
    const rows = await this.database.manager.find(RequestRow, {
      where: {
        mergedInto: IsNull(),
        ...(state && { state }),
        ...(cursor && { position: LessThan(readCursor(cursor, z.int())) }),
      },
      order: { position: 'DESC' },
      take: limit + 1,
    });
    return { ...toPage(rows, limit, (row) => row.position, viewOf), counts: await this.counts() };
  }

  retry(id: string): Promise<RequestView> {
    return this.change(id, async (tx, request) => {
      if (!RETRIABLE.includes(request.state)) {
        throw new Failure('conflict', `The request is ${request.state}, so there is nothing to retry.`);
      }
      if (!request.upload && !URL.canParse(request.url)) {
        throw new Failure('conflict', `The uploaded file ${request.url} is no longer kept. Add it again.`);
      }
      await this.lifecycle.queue(tx, request, { failures: 0 });
    });
  }

  cancel(id: string): Promise<RequestView> {
    return this.change(id, async (tx, request) => {
      if (request.state === 'archived') {
        throw new Failure('conflict', 'The video is archived already. An admin can delete it.');
      }
      if (request.state !== 'cancelled') await this.lifecycle.cancel(tx, request);
    });
  }

  private change(
    id: string,
    change: (tx: Transaction, request: RequestRow) => Promise<void>,
  ): Promise<RequestView> {
    return this.outbox.transaction(async (tx) => {
      const request = await findRequest(tx.db, id, FOR_UPDATE);
      await change(tx, request);
      return { ...viewOf(request), id };
    });
  }

  private async counts(): Promise<Partial<Record<RequestState, number>>> {
    const rows = await this.database.query<{ state: RequestState; count: number }[]>(
      'SELECT state, count(*) FROM intake.request WHERE merged_into IS NULL GROUP BY state',
    );
    return Object.fromEntries(rows.map(({ state, count }) => [state, count]));
  }
}
