import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module.js';
import { FeedKeysController } from './feed-keys.controller.js';
import { FeedsController } from './feeds.controller.js';

@Module({ imports: [KeysModule], controllers: [FeedsController, FeedKeysController] })
export class FeedsModule {}
