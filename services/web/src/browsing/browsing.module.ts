import { Module } from '@nestjs/common';
import { BrowsingController } from './browsing.controller.js';
import { UnsubscribedController } from './unsubscribed.controller.js';

@Module({ controllers: [BrowsingController, UnsubscribedController] })
export class BrowsingModule {}
