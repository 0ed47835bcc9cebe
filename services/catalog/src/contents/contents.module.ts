import { Module } from '@nestjs/common';
import { ChatModule } from '../chat/chat.module.js';
import { PerformancesModule } from '../performances/performances.module.js';
import { SearchModule } from '../search/search.module.js';
import { ContentsIndexer } from './contents.indexer.js';
import { ContentsRoutine } from './contents.routine.js';

@Module({
  imports: [SearchModule, ChatModule, PerformancesModule],
  providers: [ContentsIndexer, ContentsRoutine],
  exports: [ContentsIndexer],
})
export class ContentsModule {}
