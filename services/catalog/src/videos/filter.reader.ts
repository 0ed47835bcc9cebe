import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import type { VideoFilter } from '#libs/contracts';
import { foldChannel } from '../search/search-text.js';
import { Rows } from './rows.js';
import { type Filter, inScope } from './video-filter.js';

@Injectable()
export class FilterReader {
  constructor(private readonly rows: Rows) {}

  /** A channel is taken as a key if there is such a key, and otherwise as the name of however many have it. */
  async read({ channel, ...filter }: VideoFilter): Promise<Filter> {
    if (channel === undefined) return filter;
    const named = await this.rows.of<{ key: string }>(sql`
      SELECT DISTINCT channel_key AS key FROM catalog.videos
      WHERE folded_channel = ${foldChannel(channel)} AND ${inScope(filter)}
        AND NOT EXISTS (SELECT FROM catalog.videos WHERE channel_key = ${channel} AND ${inScope(filter)})`);
    return { ...filter, channelKeys: named.length > 0 ? named.map(({ key }) => key) : [channel] };
  }
}
