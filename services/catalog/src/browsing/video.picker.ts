import { createHash, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import type { DiscoverVideos, MoreFromChannel, Scope, VideoSummary } from '#libs/contracts';
import { query } from '#libs/database';
import { FilterReader } from '../videos/filter.reader.js';
import { inScope, passing } from '../videos/video-filter.js';
import { VideoReader } from '../videos/video.reader.js';

const FEATURED = 2;
/** How many videos a pick is drawn from. The more, the less it matters how unevenly they lie on the ring. */
const SAMPLE = 200;
/** The ring's index holds these. */
const SAMPLED = sql`key, visibility, archived_at`;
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
    const start = createHash('sha256').update(day).digest().readInt32BE();
    // Hidden videos count towards the sample, so that hiding one does not change which others are in it.
    const candidates = sql`(${sampleOf(sql`archived_at < ${dawn}`, start)})
      UNION (SELECT ${SAMPLED} FROM catalog.videos WHERE ${inScope(VISIBLE)} ORDER BY archived_at, key LIMIT ${FEATURED})`;
    const keys = sql`SELECT key FROM (${candidates}) AS candidates WHERE ${inScope(VISIBLE)}
      ORDER BY greatest(archived_at, ${dawn}), hashint4extended(key, ${dawn.getTime()})`;
    return this.pick(keys, { ...VISIBLE, limit: FEATURED });
  }

  async atRandom(query: DiscoverVideos): Promise<VideoSummary[]> {
    const sample = sampleOf(passing(await this.filters.read(query)), randomBytes(4).readInt32BE());
    return this.pick(sql`SELECT key FROM (${sample}) AS sample ORDER BY random()`, query);
  }

  async moreFromChannel(query: MoreFromChannel): Promise<VideoSummary[]> {
    const { key, site, channelKey, day } = await this.videos.find(query);
    const side = (comparison: Sql) => sql`
      SELECT key, day FROM catalog.videos
      WHERE ${inScope(query)} AND channel_key = ${channelKey} AND site = ${site} AND (day, key) ${comparison} (${day}, ${key})
      ORDER BY day DESC, key DESC LIMIT ${query.limit}`;
    const keys = sql`SELECT key FROM ((${side(sql`<`)}) UNION ALL (${side(sql`>`)})) AS others
      ORDER BY (day, key) > (${day}, ${key}), day DESC, key DESC`;
    return this.pick(keys, query);
  }

  private async pick(orderedKeys: Sql, scope: Scope & { limit: number }): Promise<VideoSummary[]> {
    const rows = await query<{ key: number }>(this.database, sql`${orderedKeys} LIMIT ${scope.limit}`);
    const keys = rows.map(({ key }) => key);
    const summaries = await this.videos.summaries(keys, scope);
    return keys.flatMap((key) => summaries.get(key) ?? []);
  }
}

/** The videos that pass, from a point on the shuffled ring onwards. It costs the same at any size. */
function sampleOf(condition: Sql, start: number): Sql {
  const arc = (comparison: Sql) => sql`
    SELECT ${SAMPLED} FROM catalog.videos WHERE ${condition} AND hashint4(key) ${comparison} ${start}
    ORDER BY hashint4(key) LIMIT ${SAMPLE}`;
  return sql`(${arc(sql`>=`)}) UNION ALL (${arc(sql`<`)}) LIMIT ${SAMPLE}`;
}
