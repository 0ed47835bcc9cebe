import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { SiteApisModule } from '../site-apis/site-apis.module.js';
import { HolodexRoutine } from './holodex.routine.js';
import { ListingRecorder } from './listing-recorder.js';
import { ListingStarter } from './listing-starter.js';
import { ListingsController } from './listings.controller.js';
import { ListingsRoutine } from './listings.routine.js';
import { PartsController } from './parts.controller.js';

@Module({
  imports: [RequestsModule, SiteApisModule],
  controllers: [ListingsController, PartsController],
  providers: [ListingStarter, ListingRecorder, ListingsRoutine, HolodexRoutine],
  exports: [ListingStarter, ListingRecorder],
})
export class ChannelListingsModule {}
