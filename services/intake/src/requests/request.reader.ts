import { Injectable } from '@nestjs/common';
import sql, { join, type Sql } from 'sql-template-tag';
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

/** Whether it has something of a stream, and would record more. */
export function isRecording({ recording, state }: RequestRow): boolean {
  if (!recording || state === 'transcoding' || state === 'storing') return false;
  return recording.seconds > 0 && !recording.isStopped;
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
    recordedSeconds: isRecording(request) ? (request.recording?.seconds ?? null) : null,
    error,
    warnings: (state === 'archived' && request.held?.warnings) || [],
    nextTryAt: request.nextTryAt?.toISOString() ?? null,
    requestedBy,
    subscription: null,
    createdAt: request.createdAt.toISOString(),
    updatedAt: request.updatedAt.toISOString(),
  };
}

/** Sorts as admission chooses: those let in already, the urgent lane, the higher priority, the earlier arrival. */
const TURN = sql`admitted_at IS NULL, lane <> 'urgent', -priority, position`;
const Turn = z.tuple([z.boolean(), z.boolean(), z.int32(), z.int()]);
const turnOf = ({ admittedAt, lane, priority, position }: RequestRow) => [
  admittedAt === null,
  lane !== 'urgent',
  -priority,
  position,
];

/** What people see of the requests. */
@Injectable()
export class RequestReader {
  constructor(private readonly database: DataSource) {}

  async get(id: string): Promise<RequestView> {
    const request = await findRequest(this.database.manager, id);
    const view = await this.viewerOf([request]);
    return { ...view(request), id };
  }

  async list(page: ListRequests): Promise<ReplyOf<typeof ListRequests>> {
    const byTurn = page.order === 'turn';
    const rows = await (byTurn ? this.inTurn(page) : this.newest(page));
    const placeOf = byTurn ? turnOf : ({ position }: RequestRow) => position;
    return { ...toPage(rows, page.limit, placeOf, await this.viewerOf(rows)), counts: await this.counts() };
  }

  private newest({ state, limit, cursor }: ListRequests): Promise<RequestRow[]> {
    return this.database.manager.find(RequestRow, {
      where: {
        mergedInto: IsNull(),
        ...(state && { state }),
        ...(cursor && { position: LessThan(readCursor(cursor, z.int())) }),
      },
      order: { position: 'DESC' },
      take: limit + 1,
    });
  }

  private async inTurn({ state = 'queued', limit, cursor }: ListRequests): Promise<RequestRow[]> {
    const after = cursor ? sql`(${TURN}) > (${join(readCursor(cursor, Turn))})` : sql`true`;
    const picked = await query<{ id: string }>(
      this.database,
      sql`SELECT id FROM intake.request WHERE merged_into IS NULL AND state = ${state} AND ${after}
       ORDER BY ${TURN} LIMIT ${limit + 1}`,
    );
    const ids = picked.map(({ id }) => id);
    const rows = await this.database.manager.findBy(RequestRow, { id: In(ids) });
    return rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  }

  /** A subscription asks under its id, and people know it by its title. */
  private async viewerOf(rows: readonly RequestRow[]): Promise<(row: RequestRow) => RequestView> {
    const named = await query<{ id: string; title: string }>(
      this.database,
      sql`SELECT id, title FROM intake.subscription WHERE id = ANY (${rows.map((row) => row.requestedBy)})`,
    );
    return (row) => ({
      ...viewOf(row),
      subscription: named.find(({ id }) => id === row.requestedBy)?.title ?? null,
    });
  }

  private async counts(): Promise<Partial<Record<RequestState, number>>> {
    const rows = await query<{ state: RequestState; count: number }>(
      this.database,
      sql`SELECT state, count(*) FROM intake.request WHERE merged_into IS NULL GROUP BY state`,
    );
    return Object.fromEntries(rows.map(({ state, count }) => [state, count]));
  }
}
