import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { type ChannelView, Failure, type GetChannel, type ListChannels, type ReplyOf } from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';
import { asBeginning, asRomaji, asTyped, isIn, readWords } from '../search/query.js';
import { allOf, passing } from '../videos/video-filter.js';
import { VideoReader } from '../videos/video.reader.js';

const ORDERS: Readonly<Record<ListChannels['sort'], Sql>> = {
  name: sql`folded_channel`,
  videos: sql`videos DESC`,
  archived: sql`"lastArchivedAt" DESC`,
  random: sql`random()`,
};

interface ChannelRow extends Omit<ChannelView, 'id' | 'name' | 'url' | 'latest'> {
  readonly latestKey: number;
  readonly foldedName: string;
}

/** A channel is what its videos have in common. There are few enough to search and page them here. */
@Injectable()
export class ChannelReader {
  constructor(
    private readonly database: DataSource,
    private readonly videos: VideoReader,
  ) {}

  async page(query: ListChannels): Promise<ReplyOf<typeof ListChannels>> {
    const { q = '', cursor, limit, offset, sort } = query;
    const clauses = readWords(q).map((word) => [asBeginning(word) ?? asTyped(word), ...asRomaji(word)]);
    const channels = (await this.channels(passing(query), ORDERS[sort])).filter(
      ({ key, foldedName }) =>
        q === '' || q === key || (clauses.length > 0 && clauses.every((clause) => isIn(foldedName, clause))),
    );
    const start = offset + (cursor ? readCursor(cursor, z.int().min(0)) : 0);
    const { items, next } = toPage(
      channels.slice(start),
      limit,
      () => start + limit,
      (row) => row,
    );
    return { items: await this.describe(items, query), next, total: channels.length };
  }

  async get(query: GetChannel): Promise<ChannelView> {
    const channels = await this.channels(
      allOf([passing(query), sql`channel_key = ${query.key}`]),
      ORDERS.videos,
    );
    const [channel] = await this.describe(channels, query);
    if (!channel) throw new Failure('not_found', `No video of the channel ${query.key} is archived.`);
    return channel;
  }

  private channels(condition: Sql, order: Sql): Promise<ChannelRow[]> {
    return query(
      this.database,
      sql`
      SELECT channel.*, latest.key AS "latestKey", folded_channel AS "foldedName"
      FROM (
        SELECT site, channel_key AS key, count(*) AS videos, sum(duration) AS seconds, sum(bytes)::bigint AS bytes,
          count(*) FILTER (WHERE gone) AS gone, max(archived_at) AS "lastArchivedAt"
        FROM catalog.videos WHERE channel_key IS NOT NULL AND ${condition} GROUP BY channel_key, site
      ) AS channel, LATERAL (
        SELECT key, folded_channel FROM catalog.videos
        WHERE channel_key = channel.key AND site = channel.site AND ${condition}
        ORDER BY day DESC, key DESC LIMIT 1
      ) AS latest
      ORDER BY ${order}, channel.site, channel.key`,
    );
  }

  private async describe(
    rows: readonly ChannelRow[],
    query: GetChannel | ListChannels,
  ): Promise<ChannelView[]> {
    const summaries = await this.videos.summaries(
      rows.map(({ latestKey }) => latestKey),
      query,
    );
    return rows.flatMap(({ latestKey, foldedName: _foldedName, ...figures }) => {
      const latest = summaries.get(latestKey);
      return latest?.channel ? [{ ...latest.channel, ...figures, latest }] : [];
    });
  }
}
