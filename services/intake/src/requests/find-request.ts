import type { EntityManager } from 'typeorm';
import { type Attempt, Failure } from '#libs/contracts';
import { RequestRow } from './request.entity.js';

export const FOR_UPDATE = { lock: { mode: 'pessimistic_write' } } as const;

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
