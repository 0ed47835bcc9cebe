import { Module } from '@nestjs/common';
import { SearchModule } from '../search/search.module.js';
import { SubtitlesModule } from '../subtitles/subtitles.module.js';
import { IndexingController } from './indexing.controller.js';
import { StoredVideoReader } from './stored-video.reader.js';
import { VideoIndexer } from './video.indexer.js';

@Module({
  imports: [SearchModule, SubtitlesModule],
  controllers: [IndexingController],
  providers: [VideoIndexer, StoredVideoReader],
})
export class IndexingModule {}
