import { Module } from '@nestjs/common';
import { ListsModule } from '../lists/lists.module.js';
import { RequestsModule } from '../requests/requests.module.js';
import { SourcesModule } from '../sources/sources.module.js';
import { HolodexRoutine } from './holodex.routine.js';
import { ListingRecorder } from './listing-recorder.js';
import { ListingsController } from './listings.controller.js';
import { Listings } from './listings.js';
import { ListingsRoutine } from './listings.routine.js';

@Module({
  imports: [RequestsModule, ListsModule, SourcesModule],
  controllers: [ListingsController],
  providers: [Listings, ListingRecorder, ListingsRoutine, HolodexRoutine],
  exports: [Listings],
})
export class ListingsModule {}
