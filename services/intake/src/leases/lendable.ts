import { type EntityManager, IsNull } from 'typeorm';
import { RequestRow } from '../requests/request.entity.js';

/** Being fetched, but not by the pipeline. Neither admission nor the watch for stalls touches such a request. */
export const LENT = { state: 'downloading', admittedAt: IsNull() } as const;

/** Patchwork's worker knows these two sites, and puts the address into a shell command. */
const PLAIN_ID = `(site = 'youtube' AND video_id ~ '^[A-Za-z0-9_-]{11}$')
  OR (site = 'bilibili' AND video_id ~ '^BV[A-Za-z0-9]+$')`;

/** No download has begun, or ours was turned away for a reason that may not hold at another address. */
const UNSTARTED = `state = 'queued'
  OR (state = 'waiting' AND error ->> 'code' IN ('rate_limited', 'geo_blocked', 'download_failed'))`;

/** A request that rests on rules stays here, since only our own download can apply them. */
export function lockNextLendable(db: EntityManager): Promise<RequestRow | null> {
  return db
    .createQueryBuilder(RequestRow, 'request')
    .where(`(${UNSTARTED}) AND (${PLAIN_ID}) AND upload IS NULL AND rules IS NULL`)
    .orderBy({ "lane = 'urgent'": 'DESC', priority: 'DESC', position: 'ASC' })
    .limit(1)
    .setLock('pessimistic_write')
    .getOne();
}

export function countLentTo(db: EntityManager, worker: string): Promise<number> {
  return db
    .createQueryBuilder(RequestRow, 'request')
    .where(LENT)
    .andWhere('id IN (SELECT request_id FROM intake.lease WHERE worker = :worker)', { worker })
    .getCount();
}
