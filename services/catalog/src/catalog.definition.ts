import { Module } from '@nestjs/common';
import { DatabaseModule, DatabaseSettings } from '#libs/database';
import { jetStream } from '#libs/messaging';
import { ArchiveModule, ArchiveSettings } from '#libs/object-store';
import type { ServiceDefinition } from '#libs/runtime/service';
import { BrowsingModule } from './browsing/browsing.module.js';
import { catalogSchema } from './catalog.schema.js';
import { CopiesModule } from './copies/copies.module.js';
import { FingerprintsModule } from './fingerprints/fingerprints.module.js';
import { IndexingModule } from './indexing/indexing.module.js';
import { SearchModule } from './search/search.module.js';
import { VideosModule } from './videos/videos.module.js';

@Module({
  imports: [
    DatabaseModule.for(catalogSchema),
    ArchiveModule,
    IndexingModule,
    CopiesModule,
    VideosModule,
    SearchModule,
    BrowsingModule,
    FingerprintsModule,
  ],
})
class CatalogModule {}

export const catalog: ServiceDefinition = {
  name: 'catalog',
  module: CatalogModule,
  transport: jetStream(),
  settings: [DatabaseSettings, ArchiveSettings],
};
