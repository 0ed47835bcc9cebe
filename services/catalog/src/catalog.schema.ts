import type { DatabaseSchema } from '#libs/database';
import { BrowsingMigration } from './browsing/browsing.migration.js';
import { ContentsMigration } from './contents/contents.migration.js';
import { CopiesMigration } from './copies/copies.migration.js';
import { LaggingMigration } from './copies/lagging.migration.js';
import { RecordingsMigration } from './fingerprints/recordings.migration.js';
import { RefoldMigration } from './search/refold.migration.js';
import { SearchMigration } from './search/search.migration.js';
import { Passage } from './subtitles/passage.entity.js';
import { Version } from './videos/version.entity.js';
import { Video } from './videos/video.entity.js';
import { VideosMigration } from './videos/videos.migration.js';
import { WarningsMigration } from './videos/warnings.migration.js';

export const catalogSchema: DatabaseSchema = {
  name: 'catalog',
  entities: [Video, Version, Passage],
  migrations: [
    VideosMigration,
    SearchMigration,
    RecordingsMigration,
    WarningsMigration,
    RefoldMigration,
    CopiesMigration,
    BrowsingMigration,
    ContentsMigration,
    LaggingMigration,
  ],
};
