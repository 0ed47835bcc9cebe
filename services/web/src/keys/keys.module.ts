import { Module } from '@nestjs/common';
import { FeedKeys } from './feed-keys.service.js';
import { KeysController } from './keys.controller.js';
import { Keys } from './keys.service.js';

@Module({ controllers: [KeysController], providers: [Keys, FeedKeys], exports: [Keys, FeedKeys] })
export class KeysModule {}
