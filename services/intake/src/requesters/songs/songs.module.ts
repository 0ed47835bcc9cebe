import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { ChannelListingsModule } from '../channel-listings/channel-listings.module.js';
import { SongFetcher } from './song-fetcher.js';
import { SongPlans } from './song-plans.js';
import { SongPlansRoutine } from './song-plans.routine.js';
import { SongSourcesRoutine } from './song-sources.routine.js';
import { SongsController } from './songs.controller.js';
import { Withdrawals } from './withdrawals.js';

@Module({
  imports: [RequestsModule, ChannelListingsModule],
  controllers: [SongsController],
  providers: [SongPlans, SongPlansRoutine, SongFetcher, Withdrawals, SongSourcesRoutine],
})
export class SongsModule {}
