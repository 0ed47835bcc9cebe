import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource, type EntityManager, In, IsNull, LessThan } from 'typeorm';
import { z } from 'zod';
import {
  type Attempt,
  Failure,
  type ListRequests,
  type ReplyOf,
  type RequestState,
  type RequestView,
} from '#libs/contracts';
import { FOR_UPDATE, query, readCursor, toPage } from '#libs/database';
import { RequestRow } from './request.entity.js';

/** The request with this id, or the one that it was merged into. */
export async function findRequest(
  db: EntityManager,
  id: string,
  options: Partial<typeof FOR_UPDATE> = {},
): Promise<RequestRow> {
  const request = await db.findOne(RequestRow, { where: { id }, ...options });
  if (!request) throw new Failure('not_found', `There is no request ${id}.`);
  return request.mergedInto ? findRequest(db, request.mergedInto, options) : request;
}

/** Locks the request that a worker speaks of. Undefined if that attempt is over, and the news is stale. */
export async function lockAttempt(
  db: EntityManager,
  { requestId, attempt }: Attempt,
): Promise<RequestRow | undefined> {
  const request = await db.findOne(RequestRow, { where: { id: requestId, attempt }, ...FOR_UPDATE });
  return request?.admittedAt ? request : undefined;
}

/** The requests that these clauses pick and lock, where TypeORM's `find` cannot say which. */
export async function lockRequests(db: EntityManager, clauses: Sql): Promise<RequestRow[]> {
  const picked = await query<{ id: string }>(db, sql`SELECT id FROM intake.request ${clauses}`);
  return db.findBy(RequestRow, { id: In(picked.map(({ id }) => id)) });
}

export function viewOf(request: RequestRow): RequestView {
  const { id, url, state, site, videoId, title, profile, lane, secondsLeft, error, requestedBy } = request;
  return {
    id,
    url,
    state,
    site,
    videoId,
    title,
    profile,
    lane,
    priority: request.priority,
    progress: state === 'archived' ? 100 : Math.floor(request.fraction * 1000) / 10,
    secondsLeft,
    chunks: request.chunks,
    error,
    warnings: (state === 'archived' && request.held?.warnings) || [],
    nextTryAt: request.nextTryAt?.toISOString() ?? null,
    requestedBy,
    createdAt: request.createdAt.toISOString(),
    updatedAt: request.updatedAt.toISOString(),
  };
}

/** What people see of the requests. */
@Injectable()
export class RequestReader {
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
    const rows = await query<{ state: RequestState; count: number }>(
      this.database,
      sql`SELECT state, count(*) FROM intake.request WHERE merged_into IS NULL GROUP BY state`,
    );
    return Object.fromEntries(rows.map(({ state, count }) => [state, count]));
  }
}
