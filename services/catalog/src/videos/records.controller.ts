import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { type CatalogRecord, GetCatalogRecord, type Identity, ListDueVideos } from '#libs/contracts';
import { query } from '#libs/database';
import { AWAITS_TITLE } from './source-tally.controller.js';
import { Version } from './version.entity.js';
import { Video } from './video.entity.js';

/** Where in a video's state each duty notes when it was last done. */
const LAST_DONE = { scrub: ['verification', 'at'], 'source-check': ['source', 'checkedAt'] };

const AWAITS_MENDING = sql`done_at < now() - interval '1 day'
  AND (state #> '{verification,damaged}' <> '[]' OR state #> '{verification,damagedInMirror}' <> '[]')`;

/** What storage asks in order to look after the bucket. */
@Controller()
export class RecordsController {
  constructor(private readonly database: DataSource) {}

  @MessagePattern<string>(GetCatalogRecord.subject)
  async record(@Payload() { site, videoId }: Identity): Promise<CatalogRecord | null> {
    const video = await this.database.manager.findOneBy(Video, { site, videoId });
    if (!video) return null;
    const versions = await this.database.manager.findBy(Version, { videoKey: video.key });
    return {
      state: video.state,
      versions: versions.map(({ view: { version, profile } }) => ({ version, profile })),
    };
  }

  /** Archiving a video counts as having done both. Damage that is still to be mended is looked at daily. */
  @MessagePattern<string>(ListDueVideos.subject)
  due(@Payload() { duty, since, limit, exceptSites }: ListDueVideos): Promise<Identity[]> {
    return query<Identity>(
      this.database,
      sql`SELECT site, video_id AS "videoId"
       FROM catalog.videos, coalesce((state #>> ${LAST_DONE[duty]})::timestamptz, archived_at) AS done_at
       WHERE (done_at < ${since} OR ${duty === 'scrub' ? AWAITS_MENDING : AWAITS_TITLE})
         AND site <> ALL(${exceptSites}) AND visibility <> 'deleted'
       ORDER BY done_at LIMIT ${limit}`,
    );
  }
}
