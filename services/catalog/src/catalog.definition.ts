import { Module } from '@nestjs/common';
import { DatabaseModule, DatabaseSettings } from '#libs/database';
import { jetStream } from '#libs/messaging';
import { ArchiveModule, ArchiveSettings } from '#libs/object-store';
import type { ServiceDefinition } from '#libs/runtime/service';
import { BrowsingController } from './browsing/browsing.controller.js';
import { ChannelReader } from './browsing/channel.reader.js';
import { FigureReader } from './browsing/figure.reader.js';
import { VideoPicker } from './browsing/video.picker.js';
import { catalogSchema } from './catalog.schema.js';
import { IndexingController } from './indexing/indexing.controller.js';
import { StoredVideoReader } from './indexing/stored-video.reader.js';
import { VideoIndexer } from './indexing/video.indexer.js';
import { RecordingsController } from './recordings/recordings.controller.js';
import { MatchFinder } from './search/match.finder.js';
import { TermStatistics } from './search/term.statistics.js';
import { VideoSearch } from './search/video.search.js';
import { Vocabulary } from './search/vocabulary.js';
import { MomentFinder } from './subtitles/moment.finder.js';
import { SubtitleIndexer } from './subtitles/subtitle.indexer.js';
import { FilterReader } from './videos/filter.reader.js';
import { RecordsController } from './videos/records.controller.js';
import { Rows } from './videos/rows.js';
import { VideoReader } from './videos/video.reader.js';
import { VideosController } from './videos/videos.controller.js';
import { WithheldController } from './videos/withheld.controller.js';

@Module({
  imports: [DatabaseModule.for(catalogSchema), ArchiveModule],
  controllers: [
    BrowsingController,
    IndexingController,
    RecordingsController,
    RecordsController,
    VideosController,
    WithheldController,
  ],
  providers: [
    ChannelReader,
    FigureReader,
    FilterReader,
    StoredVideoReader,
    MatchFinder,
    MomentFinder,
    Rows,
    SubtitleIndexer,
    TermStatistics,
    VideoIndexer,
    VideoPicker,
    VideoReader,
    VideoSearch,
    Vocabulary,
  ],
})
class CatalogModule {}

export const catalog: ServiceDefinition = {
  name: 'catalog',
  module: CatalogModule,
  transport: jetStream(),
  settings: [DatabaseSettings, ArchiveSettings],
};
