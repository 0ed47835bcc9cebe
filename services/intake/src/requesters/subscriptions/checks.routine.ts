import { Injectable } from '@nestjs/common';
import { DataSource, LessThanOrEqual } from 'typeorm';
import { Failure } from '#libs/contracts';
import { FOR_UPDATE, UNLESS_LOCKED } from '#libs/database';
import { Routine } from '#libs/runtime';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { ListingStarter } from '../channel-listings/listing-starter.js';
import { ListingRow } from '../channel-listings/listing.entity.js';
import { SiteApiSettings } from '../site-apis/site-api.settings.js';
import { noteCheck } from './check-results.js';
import { aheadOfBacklog, NewVideos } from './new-videos.js';
import { SubscriptionRow } from './subscription.entity.js';
import { YoutubeCheck } from './youtube-check.js';

/** How many videos a cheap check lists, where there is no feed. */
const SHORT_LISTING = 30;
/** So that an unannounced stream is joined within two minutes. */
const LIVE_CHECK_MINUTES = 1;

/** Checks each subscription when it is due: cheaply as a rule, and now and then in full. */
@Injectable()
export class ChecksRoutine extends Routine {
  protected readonly intervalMs: number;

  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly listings: ListingStarter,
    private readonly youtube: YoutubeCheck,
    private readonly newVideos: NewVideos,
    private readonly settings: SiteApiSettings,
  ) {
    super();
    this.intervalMs = Math.min(5_000, settings.checkMinutes * 30_000);
  }

  protected async run(): Promise<void> {
    const subscription = await this.outbox.transaction((tx) => this.claim(tx));
    if (subscription) await this.checkCheaply(subscription);
  }

  /**
   * Moves the next check of one that is due, so that no other replica takes it too.
   * Resolves to it if a cheap check is all that it needs.
   */
  private async claim(tx: Transaction): Promise<SubscriptionRow | undefined> {
    const subscription = await tx.db.findOne(SubscriptionRow, {
      where: { paused: false, nextCheckAt: LessThanOrEqual(new Date()) },
      order: { nextCheckAt: 'ASC' },
      ...UNLESS_LOCKED,
    });
    if (!subscription) return undefined;
    tx.afterCommit(() => this.wake());

    const { id, kind, selection, nextListingAt } = subscription;
    const minutes = Math.min(
      this.settings.checkMinutes,
      selection.options.live ? LIVE_CHECK_MINUTES : Infinity,
    );
    await tx.db.update(SubscriptionRow, id, { nextCheckAt: inAbout(minutes) });
    if (nextListingAt > new Date()) return subscription;

    const hours =
      kind === 'playlist' ? this.settings.playlistListingHours : this.settings.channelListingHours;
    await tx.db.update(SubscriptionRow, id, { nextListingAt: inAbout(hours * 60) });
    await tx.db.delete(ListingRow, { subscriptionId: id });
    await this.listings.start(tx, subscription, selection, { subscriptionId: id, requestedBy: id });
    return undefined;
  }

  private async checkCheaply(subscription: SubscriptionRow): Promise<void> {
    try {
      const isFrequent = subscription.selection.options.live;
      const seen = await this.youtube.at(subscription, subscription.pageMarks, { isFrequent });
      if (seen) await this.newVideos.take(subscription.id, seen.offers, { pageMarks: [...seen.marks] });
      else await this.outbox.transaction((tx) => this.listShortly(tx, subscription.id));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      await noteCheck(this.database.manager, subscription.id, {
        error: { code: error.code, message: error.message },
      });
    }
  }

  private async listShortly(tx: Transaction, id: string): Promise<void> {
    const subscription = await tx.db.findOne(SubscriptionRow, {
      where: { id, paused: false },
      ...FOR_UPDATE,
    });
    if (!subscription || (await tx.db.existsBy(ListingRow, { subscriptionId: id }))) return;
    const purpose = { subscriptionId: id, requestedBy: id, newest: SHORT_LISTING };
    await this.listings.start(tx, subscription, aheadOfBacklog(subscription.selection), purpose);
  }
}

/** Give or take a tenth, so that subscriptions that were imported together drift apart. */
function inAbout(minutes: number): Date {
  return new Date(Date.now() + minutes * 60_000 * (0.9 + Math.random() * 0.2));
}
