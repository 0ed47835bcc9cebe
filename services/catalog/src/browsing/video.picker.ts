import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import type { DiscoverVideos, MoreFromChannel, Scope, VideoSummary } from '#libs/contracts';
import { query } from '#libs/database';
import { FilterReader } from '../videos/filter.reader.js';
import { inScope, passing } from '../videos/video-filter.js';
import { VideoReader } from '../videos/video.reader.js';

const FEATURED = 2;
const VISIBLE: Scope = { visibility: 'visible' };

/** Short rows of videos for a viewer who is not looking for one in particular. */
@Injectable()
export class VideoPicker {
  constructor(
    private readonly database: DataSource,
    private readonly videos: VideoReader,
    private readonly filters: FilterReader,
  ) {}

  /** Drawn from what was archived before the day began. A new archive makes do with its first videos. */
  featured(day: string): Promise<VideoSummary[]> {
    const dawn = new Date(day);
    const order = sql`greatest(archived_at, ${dawn}), hashint4extended(key, ${dawn.getTime()})`;
    return this.pick(inScope(VISIBLE), order, { ...VISIBLE, limit: FEATURED });
  }

  async atRandom(query: DiscoverVideos): Promise<VideoSummary[]> {
    return this.pick(passing(await this.filters.read(query)), sql`random()`, query);
  }

  async moreFromChannel(query: MoreFromChannel): Promise<VideoSummary[]> {
    const { key, site, channelKey, day } = await this.videos.find(query);
    const others = sql`${inScope(query)} AND channel_key = ${channelKey} AND site = ${site} AND key <> ${key}`;
    return this.pick(others, sql`(day, key) > (${day}, ${key}), day DESC, key DESC`, query);
  }

  private async pick(condition: Sql, order: Sql, scope: Scope & { limit: number }): Promise<VideoSummary[]> {
    const rows = await query<{ key: number }>(
      this.database,
      sql`SELECT key FROM catalog.videos WHERE ${condition} ORDER BY ${order} LIMIT ${scope.limit}`,
    );
    const keys = rows.map(({ key }) => key);
    const summaries = await this.videos.summaries(keys, scope);
    return keys.flatMap((key) => summaries.get(key) ?? []);
  }
}
