import { z } from 'zod';
import { pageOf, Text, Timestamp } from '../text.js';

export const WebhookEvent = z.enum(['video.archived', 'request.failed', 'video.source-gone']);
export type WebhookEvent = z.infer<typeof WebhookEvent>;

export const WebhookFormat = z.enum(['signed', 'discord']);
export type WebhookFormat = z.infer<typeof WebhookFormat>;

const Name = Text.trim().min(1).max(100);
const Events = z.array(WebhookEvent).min(1).max(10);

export const NewWebhook = z.object({
  name: Name.optional().describe("The address's host by default."),
  url: z.url({ protocol: /^https?$/, normalize: true }).max(2_000),
  format: WebhookFormat.optional().describe(
    'By default `discord` for an address of Discord, or else `signed`.',
  ),
  events: Events.default(WebhookEvent.options),
});
export type NewWebhook = z.infer<typeof NewWebhook>;

export const WebhookChanges = z.object({ name: Name, events: Events, enabled: z.boolean() }).partial();
export type WebhookChanges = z.infer<typeof WebhookChanges>;

export const WebhookView = z.object({
  id: z.uuid(),
  name: z.string(),
  host: z.string().describe('The rest of the address can be a secret, and is never shown.'),
  format: WebhookFormat,
  events: z.array(WebhookEvent),
  enabled: z.boolean(),
  unreadable: z.boolean().default(false).describe('Whether it was encrypted with a key that is not set.'),
  lastError: z.string().nullable().describe('Why the latest try failed, if it did.'),
  createdAt: Timestamp,
});
export type WebhookView = z.infer<typeof WebhookView>;

export const WebhookList = z.object({ items: z.array(WebhookView) });
export type WebhookList = z.infer<typeof WebhookList>;

export const CreatedWebhook = WebhookView.extend({
  secret: z.string().describe('Signs each delivery in the `signed` format. Shown only this once.'),
});
export type CreatedWebhook = z.infer<typeof CreatedWebhook>;

export const WebhookTrial = z.object({ delivered: z.boolean(), error: z.string().nullable() });
export type WebhookTrial = z.infer<typeof WebhookTrial>;

export const DeliveryView = z.object({
  id: z.int(),
  event: WebhookEvent,
  state: z.enum(['pending', 'delivered', 'failed']),
  tries: z.int(),
  error: z.string().nullable(),
  nextTryAt: Timestamp.nullable(),
  createdAt: Timestamp,
});
export type DeliveryView = z.infer<typeof DeliveryView>;

export const DeliveryPage = pageOf(DeliveryView);
export type DeliveryPage = z.infer<typeof DeliveryPage>;
