import { Module } from '@nestjs/common';
import { SecretBox } from '#libs/database';
import { Courier } from './courier.routine.js';
import { EventsController } from './events.controller.js';
import { WebhookEncryption } from './webhook-secrets.js';
import { WebhooksController } from './webhooks.controller.js';
import { Webhooks } from './webhooks.service.js';

@Module({
  controllers: [WebhooksController, EventsController],
  providers: [Webhooks, Courier, SecretBox, WebhookEncryption],
})
export class WebhooksModule {}
