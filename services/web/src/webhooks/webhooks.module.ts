import { Module } from '@nestjs/common';
import { Courier } from './courier.routine.js';
import { EventsController } from './events.controller.js';
import { WebhooksController } from './webhooks.controller.js';
import { Webhooks } from './webhooks.service.js';

@Module({ controllers: [WebhooksController, EventsController], providers: [Webhooks, Courier] })
export class WebhooksModule {}
