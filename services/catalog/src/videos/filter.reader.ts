import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import type { Scope, VideoFilter } from '#libs/contracts';
import { query } from '#libs/database';
import { caseless } from '#libs/formats';
import { foldChannel } from '../search/search-text.js';
import { type Filter, inScope } from './video-filter.js';

@Injectable()
export class FilterReader {
  constructor(private readonly database: DataSource) {}

  async read({ channel, tag, ...filter }: VideoFilter): Promise<Filter> {
    return {
      ...filter,
      ...(channel !== undefined && { channelKeys: await this.keysOf(channel, filter) }),
      ...(tag !== undefined && { tagSpellings: await this.spellingsOf(tag) }),
    };
  }

  /** A channel is taken as a key if there is such a key, and otherwise as the name of however many have it. */
  private async keysOf(channel: string, scope: Scope): Promise<string[]> {
    const named = await query<{ key: string }>(
      this.database,
      sql`
      SELECT DISTINCT channel_key AS key FROM catalog.videos
      WHERE folded_channel = ${foldChannel(channel)} AND ${inScope(scope)}
        AND NOT EXISTS (SELECT FROM catalog.videos WHERE channel_key = ${channel} AND ${inScope(scope)})`,
    );
    return named.length > 0 ? named.map(({ key }) => key) : [channel];
  }

  /** Compared here, as what Postgres takes for a letter's other case depends on its locale. */
  private async spellingsOf(tag: string): Promise<string[]> {
    const used = await query<{ name: string }>(
      this.database,
      sql`SELECT DISTINCT unnest(tags) AS name FROM catalog.videos WHERE tags <> '{}'`,
    );
    const spellings = used.map(({ name }) => name).filter((name) => caseless(name) === caseless(tag));
    return spellings.length > 0 ? spellings : [tag];
  }
}
