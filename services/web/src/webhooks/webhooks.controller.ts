import { Controller } from '@nestjs/common';
import {
  CreatedWebhook,
  DeliveryPage,
  NewWebhook,
  PageQuery,
  WebhookChanges,
  WebhookList,
  WebhookTrial,
  WebhookView,
} from '#libs/contracts';
import { audited, auditedDeeds, quoted } from '../audit/audited.js';
import { Handle, type Input, route } from '../http/index.js';
import { Webhooks } from './webhooks.service.js';

const role = 'admin';
const params = WebhookView.pick({ id: true });

const List = route('GET /api/v1/webhooks', { role, summary: 'Webhooks, newest first.', reply: WebhookList });

const Add = route('POST /api/v1/webhooks', {
  role,
  summary: 'Add a webhook.',
  body: NewWebhook,
  secretBody: true,
  reply: CreatedWebhook,
  status: 201,
});

const Change = route('PATCH /api/v1/webhooks/:id', {
  role,
  summary: 'Rename a webhook, choose its events, or turn it on or off.',
  params,
  body: WebhookChanges,
  reply: WebhookView,
});

const Remove = route('DELETE /api/v1/webhooks/:id', { role, summary: 'Remove a webhook.', params });

const Test = route('POST /api/v1/webhooks/:id/test', {
  role,
  summary: 'Send a test message to a webhook.',
  params,
  reply: WebhookTrial,
});

const Deliveries = route('GET /api/v1/webhooks/:id/deliveries', {
  role,
  summary: "A webhook's deliveries of the last 30 days, newest first.",
  params,
  query: PageQuery,
  reply: DeliveryPage,
});

const nameOf = ({ name }: WebhookView) => `the webhook ${quoted(name)}`;

@Controller()
export class WebhooksController {
  constructor(private readonly webhooks: Webhooks) {}

  @Handle(List)
  async list(): Promise<WebhookList> {
    return { items: await this.webhooks.list() };
  }

  @Handle(Add)
  async add({ body, origin }: Input<typeof Add>) {
    const webhook = await this.webhooks.add(body, origin);
    return audited(`Added ${nameOf(webhook)}`, webhook);
  }

  @Handle(Change)
  async change({ params: { id }, body }: Input<typeof Change>) {
    const before = await this.webhooks.get(id);
    const after = await this.webhooks.change(id, body);
    const deeds = [
      after.name !== before.name && `renamed ${nameOf(before)} as ${quoted(after.name)}`,
      after.enabled !== before.enabled && `turned ${after.enabled ? 'on' : 'off'} ${nameOf(after)}`,
      String(after.events) !== String(before.events) && `changed the events of ${nameOf(after)}`,
    ];
    return auditedDeeds(deeds, after);
  }

  @Handle(Remove)
  async remove({ params: { id } }: Input<typeof Remove>) {
    return audited(`Removed ${nameOf(await this.webhooks.get(id))}`, await this.webhooks.remove(id));
  }

  @Handle(Test)
  async test({ params: { id }, origin }: Input<typeof Test>) {
    return audited(
      `Sent a test to ${nameOf(await this.webhooks.get(id))}`,
      await this.webhooks.test(id, origin),
    );
  }

  @Handle(Deliveries)
  deliveries({ params: { id }, query }: Input<typeof Deliveries>): Promise<DeliveryPage> {
    return this.webhooks.deliveries(id, query);
  }
}
