import { Module } from '@nestjs/common';
import { DatabaseModule, DatabaseSettings } from '#libs/database';
import { ArchiveModule, ArchiveSettings } from '#libs/object-store';
import type { ServiceDefinition } from '#libs/service';
import { catalogSchema } from './catalog.schema.js';
import { HoldingsReader } from './indexing/holdings.reader.js';
import { IndexingController } from './indexing/indexing.controller.js';
import { VideoIndexer } from './indexing/video.indexer.js';
import { VideoSearch } from './search/video.search.js';
import { RecordsController } from './videos/records.controller.js';
import { VideoReader } from './videos/video.reader.js';
import { VideosController } from './videos/videos.controller.js';
import { WithheldController } from './videos/withheld.controller.js';

@Module({
  imports: [DatabaseModule.for(catalogSchema), ArchiveModule],
  controllers: [IndexingController, VideosController, WithheldController, RecordsController],
  providers: [HoldingsReader, VideoIndexer, VideoReader, VideoSearch],
})
class CatalogModule {}

export const catalog: ServiceDefinition = {
  name: 'catalog',
  module: CatalogModule,
  settings: [DatabaseSettings, ArchiveSettings],
};
