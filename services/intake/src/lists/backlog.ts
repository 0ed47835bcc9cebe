import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Rules, type Selection, type Verdict } from '#libs/contracts';
import { reasonToSkip, type VideoAddress, type VideoFacts } from '#libs/sites';
import { AdmissionRoutine } from '../admission/admission.routine.js';
import type { Transaction } from '../outbox/outbox.js';
import { findRequest, FOR_UPDATE } from '../requests/find-request.js';
import { Lifecycle } from '../requests/lifecycle.js';
import { RequestRow } from '../requests/request.entity.js';
import { insertRequests, type Known, linkRequests, lockBacklog, lookUp } from './backlog.queries.js';

/** A video that a list or a source holds, with what it tells of it. */
export interface Offer extends Pick<VideoAddress, 'site' | 'videoId' | 'url'>, VideoFacts {
  readonly allowGeneric?: boolean;
  readonly availability?: string | null;
}

export interface BacklogOrder extends Selection {
  readonly dryRun?: boolean;
  readonly subscriptionId?: string | null;
  readonly requestedBy?: string | null;
}

const NO_RULES = Rules.parse({});
const QUEUED: Verdict = { outcome: 'queued', reason: null };
const EXCLUSIONS: Readonly<Record<string, string>> = {
  deleted: 'deleted from this archive',
  owned: 'kept elsewhere',
};

/**
 * Takes many videos at once, in a few queries. Unlike a person's request, it never starts again
 * what has failed, was cancelled or was deleted: a subscription would do so at every listing.
 */
@Injectable()
export class Backlog {
  constructor(
    private readonly lifecycle: Lifecycle,
    private readonly admission: AdmissionRoutine,
  ) {}

  /** Resolves to a verdict for each offer, in their order. */
  async add(tx: Transaction, offers: readonly Offer[], order: BacklogOrder): Promise<Verdict[]> {
    await lockBacklog(tx.db);
    // `latest` is settled here. The other rules travel with the request, since download may learn more.
    const open = { ...order.rules, latest: null };
    const rules = isDeepStrictEqual(open, NO_RULES) ? null : open;

    const known = await lookUp(tx.db, offers, order.profile);
    const fresh = new Map<string, Offer>();
    const wanted: Offer[] = [];
    const verdicts: Verdict[] = [];
    for (const [index, offer] of offers.entries()) {
      const { request, exclusion } = known[index] ?? {};
      const refusal = refusalOf(offer, order.rules, exclusion);
      const key = `${offer.site} ${offer.videoId ?? offer.url}`;
      if (!refusal) wanted.push(offer);

      if (refusal) verdicts.push(refusal);
      else if (request) verdicts.push(await this.offerAgain(tx, request, rules, order));
      else if (fresh.has(key)) verdicts.push({ outcome: 'known', reason: 'listed twice' });
      else {
        fresh.set(key, offer);
        verdicts.push(QUEUED);
      }
    }
    if (order.dryRun) return verdicts;

    await insertRequests(tx.db, [...fresh.values()], order, rules);
    await linkRequests(tx.db, wanted, order);
    tx.afterCommit(() => this.admission.wake());
    return verdicts;
  }

  /** A request that rests on other rules gains these too, and is fetched if any of them take it. */
  private async offerAgain(
    tx: Transaction,
    known: NonNullable<Known['request']>,
    rules: Rules | null,
    { dryRun }: BacklogOrder,
  ): Promise<Verdict> {
    const wasFiltered = known.error?.code === 'filtered';
    const earlier = known.rules;
    // An attempt that is under way cannot learn of further rules, but it is made again if all were lifted.
    if (earlier && (!known.isUnderWay || !rules) && !earlier.some((each) => isDeepStrictEqual(each, rules))) {
      const changes = { rules: rules && [...earlier, rules] };
      if (!dryRun) {
        const request = await findRequest(tx.db, known.id, FOR_UPDATE);
        if (request.error?.code === 'filtered') await this.lifecycle.queue(tx, request, changes);
        else await tx.db.update(RequestRow, request.id, changes);
      }
      if (wasFiltered) return QUEUED;
    }
    if (wasFiltered) return { outcome: 'skipped', reason: known.error?.message ?? null };
    return { outcome: 'known', reason: known.state };
  }
}

function refusalOf(offer: Offer, rules: Rules, exclusion?: string | null): Verdict | undefined {
  if (offer.availability === 'private' || offer.availability === 'gone') {
    return { outcome: 'unavailable', reason: offer.availability };
  }
  const reason = exclusion ? (EXCLUSIONS[exclusion] ?? exclusion) : reasonToSkip(rules, offer);
  return reason ? { outcome: 'skipped', reason } : undefined;
}
