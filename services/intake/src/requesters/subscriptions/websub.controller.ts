import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { ConfirmPush, Failure, ReceivePush } from '#libs/contracts';
import { log } from '#libs/runtime';
import { type FeedEntry, readFeed } from '../site-apis/atom.js';
import { NewVideos } from './new-videos.js';
import { SubscriptionRow } from './subscription.entity.js';
import { isSignedFor, isTokenOf, isTopicOf } from './websub.js';

const USUAL_LEASE_SECONDS = 5 * 86_400;
const RENEW_AT_FRACTION = 0.8;

@Controller()
export class WebSubController {
  constructor(
    private readonly database: DataSource,
    private readonly newVideos: NewVideos,
  ) {}

  @MessagePattern(ConfirmPush.subject)
  async confirm(@Payload() { id, token, mode, topic, leaseSeconds }: ConfirmPush): Promise<void> {
    const subscription = await this.find(id);
    if (
      !subscription ||
      mode === 'unsubscribe' ||
      !isTokenOf(subscription, token) ||
      !isTopicOf(subscription, topic)
    ) {
      throw new Failure('not_found', 'This archive did not ask for that.');
    }
    const leaseMs = Math.min(leaseSeconds ?? USUAL_LEASE_SECONDS, 2 * USUAL_LEASE_SECONDS) * 1000;
    const lease = {
      pushEndsAt: new Date(Date.now() + leaseMs),
      pushRenewAt: new Date(Date.now() + leaseMs * RENEW_AT_FRACTION),
    };
    await this.database.manager.update(SubscriptionRow, id, mode === 'denied' ? { pushEndsAt: null } : lease);
  }

  /** A bad delivery is dropped without a word, so that a forger learns nothing and the hub keeps the lease. */
  @MessagePattern(ReceivePush.subject)
  async receive(@Payload() { id, signature, body }: ReceivePush): Promise<void> {
    const subscription = await this.find(id);
    const bytes = Buffer.from(body, 'base64');
    if (!subscription || !isSignedFor(subscription, signature, bytes))
      return log.debug('dropped a WebSub delivery');
    const entries = readFeed(bytes.toString()).filter((entry) => isWanted(subscription, entry));
    await this.newVideos.take(id, entries);
  }

  private find(id: string): Promise<SubscriptionRow | null> {
    return this.database.manager.findOneBy(SubscriptionRow, { id, paused: false });
  }
}

/** An edit to an old video is announced just as a new one is, and must not get it past `latest`. */
function isWanted(
  { sourceId, selection, createdAt }: SubscriptionRow,
  { channelId, uploadDate }: FeedEntry,
): boolean {
  const isOld = (uploadDate ?? '') < createdAt.toISOString().slice(0, 10);
  return channelId === sourceId && !(selection.rules.latest && isOld);
}
