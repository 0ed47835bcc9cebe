import type { DatabaseSchema } from '#libs/database';
import { Version } from './videos/version.entity.js';
import { Video } from './videos/video.entity.js';
import { VideosMigration } from './videos/videos.migration.js';

export const catalogSchema: DatabaseSchema = {
  name: 'catalog',
  entities: [Video, Version],
  migrations: [VideosMigration],
};
