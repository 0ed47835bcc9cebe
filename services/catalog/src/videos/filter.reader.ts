import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import type { VideoFilter } from '#libs/contracts';
import { query } from '#libs/database';
import { foldChannel } from '../search/search-text.js';
import { type Filter, inScope } from './video-filter.js';

@Injectable()
export class FilterReader {
  constructor(private readonly database: DataSource) {}

  /** A channel is taken as a key if there is such a key, and otherwise as the name of however many have it. */
  async read({ channel, ...filter }: VideoFilter): Promise<Filter> {
    if (channel === undefined) return filter;
    const named = await query<{ key: string }>(
      this.database,
      sql`
      SELECT DISTINCT channel_key AS key FROM catalog.videos
      WHERE folded_channel = ${foldChannel(channel)} AND ${inScope(filter)}
        AND NOT EXISTS (SELECT FROM catalog.videos WHERE channel_key = ${channel} AND ${inScope(filter)})`,
    );
    return { ...filter, channelKeys: named.length > 0 ? named.map(({ key }) => key) : [channel] };
  }
}
