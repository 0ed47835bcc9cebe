import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { Rules, type Selection, type Verdict } from '#libs/contracts';
import { FOR_UPDATE, query } from '#libs/database';
import { reasonToSkip, type VideoAddress, type VideoFacts } from '#libs/sites';
import { type Known, lockBacklog, lookUp, offeredRequests } from './backlog.queries.js';
import type { Transaction } from './outbox.js';
import { NEW_RECORDING, type Recording } from './request.entity.js';
import { findRequest } from './request.reader.js';
import { RequestWriter } from './request.writer.js';

/** A video that a list or a source holds, with what it tells of it. */
export interface Offer extends Pick<VideoAddress, 'site' | 'videoId' | 'url'>, VideoFacts {
  readonly allowGeneric?: boolean;
  readonly availability?: string | null;
}

export interface BacklogOrder extends Selection {
  readonly dryRun?: boolean;
  /** Whether these are the newest of a source, of which any may be a stream that is on the air. */
  readonly isNews?: boolean;
  /** Whether a video that was imported in another profile will not do. */
  readonly needsOwnProfile?: boolean;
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
  constructor(private readonly requests: RequestWriter) {}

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
      const { request, exclusion, isImported } = known[index] ?? {};
      const refusal = refusalOf(offer, order.rules, exclusion);
      const key = `${offer.site} ${offer.videoId ?? offer.url}`;
      if (!refusal) wanted.push(offer);

      if (refusal) verdicts.push(refusal);
      else if (request) verdicts.push(await this.offerAgain(tx, request, rules, order));
      else if (isImported && !order.needsOwnProfile) verdicts.push({ outcome: 'known', reason: 'imported' });
      else if (fresh.has(key)) verdicts.push({ outcome: 'known', reason: 'listed twice' });
      else {
        fresh.set(key, offer);
        verdicts.push(QUEUED);
      }
    }
    if (order.dryRun) return verdicts;

    const { profile, options, priority, subscriptionId, requestedBy = null } = order;
    const terms = { profile, options, priority, rules: rules && [rules], requestedBy };
    const videos = [...fresh.values()].map((offer) => ({ ...offer, recording: recordingOf(offer, order) }));
    await this.requests.insertBacklog(tx, videos, {
      ...terms,
      subscribedOnly: Boolean(subscriptionId),
    });
    if (subscriptionId)
      await this.requests.restorePriorities(
        tx,
        subscriptionId,
        offeredRequests([...fresh.values()], profile),
      );
    await this.noteWhoWants(tx, offeredRequests(wanted, profile), subscriptionId);
    return verdicts;
  }

  /** So that ending one subscription takes nothing that another, or a person, asked for. */
  private async noteWhoWants(tx: Transaction, offered: Sql, subscriptionId?: string | null): Promise<void> {
    if (!subscriptionId) {
      const ids = sql`SELECT request.id FROM ${offered} WHERE request.subscribed_only`;
      return this.requests.keepForGood(tx, sql`id = ANY (ARRAY (${ids}))`);
    }
    await query(
      tx.db,
      sql`INSERT INTO intake.subscription_request (subscription_id, request_id)
       SELECT ${subscriptionId}, request.id FROM ${offered} WHERE request.id IS NOT NULL ON CONFLICT DO NOTHING`,
    );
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
        if (request.error?.code === 'filtered') await this.requests.queue(tx, request, 'retry', changes);
        else await this.requests.amend(tx, request, changes);
      }
      if (wasFiltered) return QUEUED;
    }
    if (wasFiltered) return { outcome: 'skipped', reason: known.error?.message ?? null };
    return { outcome: 'known', reason: known.state };
  }
}

/** A feed does not say which of its videos are streams, so a recorder looks at each. */
function recordingOf({ liveStatus }: Offer, { options, isNews }: BacklogOrder): Recording | null {
  const mayBeLive = liveStatus ? ['is_live', 'is_upcoming', 'post_live'].includes(liveStatus) : isNews;
  return options.live && mayBeLive ? NEW_RECORDING : null;
}

function refusalOf(offer: Offer, rules: Rules, exclusion?: string | null): Verdict | undefined {
  if (offer.availability === 'private' || offer.availability === 'gone') {
    return { outcome: 'unavailable', reason: offer.availability };
  }
  const reason = exclusion ? (EXCLUSIONS[exclusion] ?? exclusion) : reasonToSkip(rules, offer);
  return reason ? { outcome: 'skipped', reason } : undefined;
}
