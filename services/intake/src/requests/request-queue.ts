import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, LessThan } from 'typeorm';
import { z } from 'zod';
import type { ListRequests, ReplyOf, RequestState, RequestView } from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { findRequest } from './find-request.js';
import { RequestRow } from './request.entity.js';
import { viewOf } from './request.view.js';

/** What people see of the requests. */
@Injectable()
export class RequestQueue {
  constructor(private readonly database: DataSource) {}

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

  private async counts(): Promise<Partial<Record<RequestState, number>>> {
    const rows = await this.database.query<{ state: RequestState; count: number }[]>(
      'SELECT state, count(*) FROM intake.request WHERE merged_into IS NULL GROUP BY state',
    );
    return Object.fromEntries(rows.map(({ state, count }) => [state, count]));
  }
}
