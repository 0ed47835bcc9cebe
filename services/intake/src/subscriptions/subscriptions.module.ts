import { Module } from '@nestjs/common';
import { ListingsModule } from '../listings/listings.module.js';
import { ListsModule } from '../lists/lists.module.js';
import { RequestsModule } from '../requests/requests.module.js';
import { SourcesModule } from '../sources/sources.module.js';
import { RenewalsRoutine } from '../websub/renewals.routine.js';
import { WebSubController } from '../websub/websub.controller.js';
import { ChecksRoutine } from './checks.routine.js';
import { NewVideos } from './new-videos.js';
import { SourceResolver } from './source-resolver.js';
import { SubscriptionReader } from './subscription.reader.js';
import { SubscriptionsController } from './subscriptions.controller.js';
import { Subscriptions } from './subscriptions.js';

@Module({
  imports: [RequestsModule, ListsModule, ListingsModule, SourcesModule],
  controllers: [SubscriptionsController, WebSubController],
  providers: [Subscriptions, SubscriptionReader, SourceResolver, NewVideos, ChecksRoutine, RenewalsRoutine],
})
export class SubscriptionsModule {}
