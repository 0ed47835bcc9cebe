import { Module } from '@nestjs/common';
import { ContentsModule } from '../contents/contents.module.js';
import { SearchModule } from '../search/search.module.js';
import { SubtitlesModule } from '../subtitles/subtitles.module.js';
import { IndexingController } from './indexing.controller.js';
import { VideoIndexer } from './video.indexer.js';

@Module({
  imports: [SearchModule, SubtitlesModule, ContentsModule],
  controllers: [IndexingController],
  providers: [VideoIndexer],
})
export class IndexingModule {}
