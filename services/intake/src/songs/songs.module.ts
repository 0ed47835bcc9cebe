import { Module } from '@nestjs/common';
import { ListingsModule } from '../listings/listings.module.js';
import { ListsModule } from '../lists/lists.module.js';
import { RequestsModule } from '../requests/requests.module.js';
import { Plans } from './plans.js';
import { PlansRoutine } from './plans.routine.js';
import { SongFetcher } from './song-fetcher.js';
import { SongsController } from './songs.controller.js';
import { SongSourcesRoutine } from './sources.routine.js';

@Module({
  imports: [RequestsModule, ListsModule, ListingsModule],
  controllers: [SongsController],
  providers: [Plans, PlansRoutine, SongFetcher, SongSourcesRoutine],
})
export class SongsModule {}
