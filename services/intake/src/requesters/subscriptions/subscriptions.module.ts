import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { PacingModule } from '../../scheduling/pacing/pacing.module.js';
import { ChannelListingsModule } from '../channel-listings/channel-listings.module.js';
import { ListingRecorder } from '../channel-listings/listing-recorder.js';
import { SiteApisModule } from '../site-apis/site-apis.module.js';
import { followListings } from './check-results.js';
import { ChecksRoutine } from './checks.routine.js';
import { NewVideos } from './new-videos.js';
import { RenewalsRoutine } from './renewals.routine.js';
import { SourceResolver } from './source-resolver.js';
import { SubscriptionReader } from './subscription.reader.js';
import { SubscriptionsController } from './subscriptions.controller.js';
import { Subscriptions } from './subscriptions.js';
import { WebSubController } from './websub.controller.js';
import { YoutubeCheck } from './youtube-check.js';

@Module({
  imports: [RequestsModule, PacingModule, ChannelListingsModule, SiteApisModule],
  controllers: [SubscriptionsController, WebSubController],
  providers: [
    Subscriptions,
    SubscriptionReader,
    SourceResolver,
    YoutubeCheck,
    NewVideos,
    ChecksRoutine,
    RenewalsRoutine,
  ],
})
export class SubscriptionsModule {
  constructor(listings: ListingRecorder) {
    listings.reportTo(followListings);
  }
}
