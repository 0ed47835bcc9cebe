import { Module } from '@nestjs/common';
import { SubscriptionsController } from './subscriptions.controller.js';
import { WebSubController } from './websub.controller.js';

@Module({ controllers: [SubscriptionsController, WebSubController] })
export class SubscriptionsModule {}
