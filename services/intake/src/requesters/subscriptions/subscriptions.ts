import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import {
  DeleteVideo,
  type EditSubscription,
  Failure,
  type RequestState,
  type Subscribe,
  type Unsubscribe,
} from '#libs/contracts';
import { FOR_UPDATE, query } from '#libs/database';
import { Broker } from '#libs/messaging';
import { lockBacklog } from '../../requests/backlog.queries.js';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { ListingRow } from '../channel-listings/listing.entity.js';
import { selectionFor } from '../channel-listings/source.js';
import { listingDue } from './check-results.js';
import { ChecksRoutine } from './checks.routine.js';
import { aheadOfBacklog } from './new-videos.js';
import { heldVideos, unshared } from './sole-requests.js';
import { SourceResolver } from './source-resolver.js';
import { SubscriptionRow } from './subscription.entity.js';

/** What an admin does to subscriptions. */
@Injectable()
export class Subscriptions {
  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly broker: Broker,
    private readonly resolver: SourceResolver,
    private readonly checks: ChecksRoutine,
  ) {}

  async add({
    url,
    title,
    retentionDays,
    paused,
    ...wanted
  }: Subscribe): Promise<{ id: string; isNew: boolean }> {
    const source = await this.resolver.resolve(url, title);
    const id = `${source.site}:${source.sourceId}`;
    const pushSecret = randomBytes(32).toString('hex');
    return this.outbox.transaction(async (tx) => {
      const row = {
        ...source,
        id,
        selection: selectionFor(source, wanted),
        retentionDays,
        paused,
        pushSecret,
      };
      await tx.db
        .createQueryBuilder()
        .insert()
        .into(SubscriptionRow)
        .values(row)
        .orIgnore()
        .updateEntity(false)
        .execute();
      tx.afterCommit(() => this.checks.wake());
      return { id, isNew: await tx.db.existsBy(SubscriptionRow, { id, pushSecret }) };
    });
  }

  /** What is still queued was chosen by the old rules, so it is withdrawn, and the source is listed anew. */
  edit({ id, title, retentionDays, paused, ...wanted }: EditSubscription): Promise<void> {
    return this.change(id, async (tx, before) => {
      const selection = { ...before.selection, ...wanted };
      const startsOver =
        (paused ?? before.paused) !== before.paused || !isDeepStrictEqual(selection, before.selection);
      await tx.db.update(SubscriptionRow, id, {
        title,
        retentionDays,
        paused,
        selection,
        ...(startsOver && listingDue()),
      });
      if (!startsOver) return;
      await tx.db.delete(ListingRow, { subscriptionId: id });
      await this.withdraw(tx, before, ['queued', 'waiting', 'parked']);
      if (selection.priority === before.selection.priority) return;
      // New uploads were ahead only by the old priority, which nobody chose for them.
      await query(
        tx.db,
        sql`DELETE FROM intake.kept_priority WHERE subscription_id = ${id} AND lane = 'backlog'
         AND priority = ${aheadOfBacklog(before.selection).priority}`,
      );
    });
  }

  refresh(id: string): Promise<void> {
    return this.change(id, async ({ db }, { paused, title }) => {
      if (paused) throw new Failure('conflict', `The subscription to ${title} is paused. Resume it first.`);
      await db.update(SubscriptionRow, id, listingDue());
    });
  }

  reset(id: string): Promise<void> {
    return this.change(id, async (tx, subscription) => {
      await this.withdraw(tx, subscription, ['failed', 'cancelled']);
      await tx.db.update(SubscriptionRow, id, { ...listingDue(), error: null, lastListing: null });
    });
  }

  /** Resolves to how many videos went to the trash. If that breaks off, the subscription stays, paused. */
  async remove({ id, deleteVideos, requestedBy }: Unsubscribe): Promise<number> {
    await this.edit({ id, paused: true });
    const { title } = await this.outbox.transaction(({ db }) => db.findOneByOrFail(SubscriptionRow, { id }));
    const videos = deleteVideos ? await this.outbox.transaction(({ db }) => heldVideos(db, id)) : [];
    for (const video of videos) {
      await this.broker.call(DeleteVideo, {
        ...video,
        reason: `The subscription to ${title} was removed.`,
        by: requestedBy ?? null,
      });
    }
    await this.outbox.transaction(async (tx) => {
      // A later subscription that lists them does not gain the right to delete them.
      await this.requests.keepForGood(
        tx,
        sql`${unshared(id)} AND (archived_at IS NOT NULL OR admitted_at IS NOT NULL)`,
      );
      await tx.db.delete(SubscriptionRow, id);
    });
    return videos.length;
  }

  /** What is in the pipeline runs to its end. A request that was moved in the queue gets its place back later. */
  private async withdraw(
    tx: Transaction,
    { id, selection }: SubscriptionRow,
    states: readonly RequestState[],
  ): Promise<void> {
    const withdrawn = sql`${unshared(id)} AND state = ANY (${states})`;
    await lockBacklog(tx.db);
    await query(
      tx.db,
      sql`INSERT INTO intake.kept_priority (subscription_id, video_id, lane, priority)
       SELECT DISTINCT ON (video_id) ${id}, video_id, lane, priority FROM intake.request
       WHERE ${withdrawn} AND video_id IS NOT NULL AND (lane <> 'backlog' OR priority <> ${selection.priority})
       ON CONFLICT (subscription_id, video_id) DO UPDATE SET lane = excluded.lane, priority = excluded.priority`,
    );
    await this.requests.remove(tx, withdrawn);
  }

  private change(
    id: string,
    change: (tx: Transaction, subscription: SubscriptionRow) => Promise<void>,
  ): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      const subscription = await tx.db.findOne(SubscriptionRow, { where: { id }, ...FOR_UPDATE });
      if (!subscription) throw noSubscription(id);
      await change(tx, subscription);
      tx.afterCommit(() => this.checks.wake());
    });
  }
}

export function noSubscription(id: string): Failure {
  return new Failure('not_found', `There is no subscription ${id}. \`reprise subscriptions\` lists them.`);
}
