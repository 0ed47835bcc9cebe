import { createHmac, timingSafeEqual } from 'node:crypto';
import type { SubscriptionRow } from './subscription.entity.js';

type Pushed = Pick<SubscriptionRow, 'id' | 'sourceId' | 'pushSecret'>;

export function topicOf({ sourceId }: Pushed): string {
  return `https://www.youtube.com/xml/feeds/videos.xml?channel_id=${sourceId}`;
}

/** Google writes the topic both with and without `/xml`. */
export function isTopicOf(subscription: Pushed, topic: string): boolean {
  return [topic, topic.replace('.com/feeds/', '.com/xml/feeds/')].includes(topicOf(subscription));
}

/** Only the hub is told the token, so nobody else can confirm a lease that was never granted. */
export function callbackOf(subscription: Pushed, publicUrl: string): string {
  return `${publicUrl}/api/v1/websub/${encodeURIComponent(subscription.id)}/${tokenOf(subscription)}`;
}

export function isTokenOf(subscription: Pushed, token: string): boolean {
  return same(token, tokenOf(subscription));
}

/** `signature` is the `X-Hub-Signature` header. */
export function isSignedFor({ pushSecret }: Pushed, signature: string, body: Buffer): boolean {
  const [, method, digest = ''] = /^(sha(?:1|256|384|512))=(\w+)$/.exec(signature.trim().toLowerCase()) ?? [];
  return method !== undefined && same(digest, createHmac(method, pushSecret).update(body).digest('hex'));
}

function tokenOf({ pushSecret }: Pushed): string {
  return createHmac('sha256', 'callback').update(pushSecret).digest('hex').slice(0, 32);
}

function same(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
