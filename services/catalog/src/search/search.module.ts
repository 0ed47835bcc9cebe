import { Module } from '@nestjs/common';
import { SubtitlesModule } from '../subtitles/subtitles.module.js';
import { VideosModule } from '../videos/videos.module.js';
import { MatchFinder } from './match.finder.js';
import { RefoldRoutine } from './refold.routine.js';
import { SearchController } from './search.controller.js';
import { TermStatistics } from './term.statistics.js';
import { VideoSearch } from './video.search.js';
import { Vocabulary } from './vocabulary.js';

@Module({
  imports: [VideosModule, SubtitlesModule],
  controllers: [SearchController],
  providers: [VideoSearch, MatchFinder, TermStatistics, Vocabulary, RefoldRoutine],
  exports: [Vocabulary],
})
export class SearchModule {}
