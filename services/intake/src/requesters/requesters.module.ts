import { Module } from '@nestjs/common';
import { AddressListsModule } from './address-lists/address-lists.module.js';
import { ChannelListingsModule } from './channel-listings/channel-listings.module.js';
import { OutsideWorkersModule } from './outside-workers/outside-workers.module.js';
import { PeopleAndBotsModule } from './people-and-bots/people-and-bots.module.js';
import { RefetchesModule } from './refetches/refetches.module.js';
import { SongsModule } from './songs/songs.module.js';
import { SubscriptionsModule } from './subscriptions/subscriptions.module.js';

/** The third layer: all that brings requests. It builds on the other two, and neither knows of it. */
@Module({
  imports: [
    PeopleAndBotsModule,
    AddressListsModule,
    ChannelListingsModule,
    SubscriptionsModule,
    SongsModule,
    RefetchesModule,
    OutsideWorkersModule,
  ],
})
export class RequestersModule {}
