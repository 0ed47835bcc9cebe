import { Injectable } from '@nestjs/common';
import { DataSource, LessThanOrEqual } from 'typeorm';
import { UNLESS_LOCKED } from '#libs/database';
import { fetchReply, log, PublicSettings, Routine } from '#libs/runtime';
import { unavailable } from '../site-apis/site-api.js';
import { SiteApiSettings } from '../site-apis/site-api.settings.js';
import { SubscriptionRow } from './subscription.entity.js';
import { callbackOf, topicOf } from './websub.js';

/** The hub's confirmation moves the next renewal further off. Without one, it is asked again after this. */
const ASK_AGAIN_MS = 3_600_000;

/** Asks the hub to announce each YouTube channel's videos. A lease that is not renewed simply runs out. */
@Injectable()
export class RenewalsRoutine extends Routine {
  protected readonly intervalMs = 5_000;

  constructor(
    private readonly database: DataSource,
    private readonly sources: SiteApiSettings,
    private readonly reach: PublicSettings,
  ) {
    super();
  }

  protected async run(): Promise<void> {
    const [{ hubUrl }, { publicUrl }] = [this.sources, this.reach];
    if (!hubUrl || !publicUrl) return;
    const subscription = await this.claim();
    if (!subscription) return;

    const body = new URLSearchParams({
      'hub.mode': 'subscribe',
      'hub.topic': topicOf(subscription),
      'hub.callback': callbackOf(subscription, publicUrl),
      'hub.secret': subscription.pushSecret,
    });
    const { status } = await fetchReply(hubUrl, {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: body.toString(),
    }).catch(unavailable('The WebSub hub'));
    if (status < 300) this.wake();
    else
      log.warn({ subscriptionId: subscription.id, status }, 'the WebSub hub refused; checks go on as usual');
  }

  private claim(): Promise<SubscriptionRow | null> {
    return this.database.transaction(async (db) => {
      const due = await db.findOne(SubscriptionRow, {
        where: { site: 'youtube', kind: 'channel', paused: false, pushRenewAt: LessThanOrEqual(new Date()) },
        ...UNLESS_LOCKED,
      });
      if (due) await db.update(SubscriptionRow, due.id, { pushRenewAt: new Date(Date.now() + ASK_AGAIN_MS) });
      return due;
    });
  }
}
