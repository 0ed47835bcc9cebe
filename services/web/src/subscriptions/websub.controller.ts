import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { ConfirmPush, ReceivePush } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, readBody, route } from '../http/index.js';

const { id, token, mode, topic, leaseSeconds } = ConfirmPush.schema.shape;
const params = z.object({ id, token });

const Confirm = route('GET /api/v1/websub/:id/:token', {
  role: 'anyone',
  summary: "For YouTube's WebSub hub: confirm that this archive asked for a channel's news.",
  params,
  query: z.object({
    'hub.mode': mode,
    'hub.topic': topic,
    'hub.challenge': z.string().max(1_000).default(''),
    'hub.lease_seconds': leaseSeconds,
  }),
  produces: 'text/plain',
});

const Deliver = route('POST /api/v1/websub/:id/:token', {
  role: 'anyone',
  summary: "For YouTube's WebSub hub: announce a video. It is dropped unless X-Hub-Signature holds.",
  params,
  consumes: 'application/atom+xml',
});

@Controller()
export class WebSubController {
  constructor(private readonly broker: Broker) {}

  @Handle(Confirm)
  async confirm({ params: callback, query }: Input<typeof Confirm>): Promise<string> {
    const asked = {
      mode: query['hub.mode'],
      topic: query['hub.topic'],
      leaseSeconds: query['hub.lease_seconds'],
    };
    await this.broker.call(ConfirmPush, { ...callback, ...asked });
    return query['hub.challenge'];
  }

  @Handle(Deliver)
  async deliver({ params: callback, request }: Input<typeof Deliver>): Promise<void> {
    const signature = String(request.headers['x-hub-signature']).slice(0, 200);
    const body = (await readBody(request)).toString('base64');
    await this.broker.call(ReceivePush, { id: callback.id, signature, body });
  }
}
