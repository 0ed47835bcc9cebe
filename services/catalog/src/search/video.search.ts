import { Injectable } from '@nestjs/common';
import sql, { join, type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import {
  type ListVideos,
  type MatchVideo,
  MOST_COUNTED,
  type ReplyOf,
  type VideoHit,
  type VideoQuery,
} from '#libs/contracts';
import { queryOne, readCursor, toPage } from '#libs/database';
import { MomentFinder } from '../subtitles/moment.finder.js';
import { FilterReader } from '../videos/filter.reader.js';
import { allOf, type Filter, passing } from '../videos/video-filter.js';
import { VideoReader } from '../videos/video.reader.js';
import { MatchFinder } from './match.finder.js';
import type { Match } from './match.js';
import { type Order, ORDERS, type Position } from './order.js';
import { readWords } from './query.js';
import { EVERY_VIDEO, nearRanksOf, type Ranks, ranksOf } from './ranks.js';
import { TermStatistics } from './term.statistics.js';
import { Vocabulary } from './vocabulary.js';

/** A list of hits is a row of stages. The matches of one stage are merged, and no video is in two matches. */
type Stage = readonly Match[];

/** A stage for each rank. */
function rankedStages({ named, written, spoken }: Ranks): Stage[] {
  return [
    ...named,
    ...written.map((match, at) => without(match, [...named, ...written.slice(0, at).slice(-1)])),
    ...spoken.map((match) => without(match, [...named, ...written.slice(-1)])),
  ].map((match) => [match]);
}

/** The same videos as one stage, for an order that pays no heed to rank. */
function singleStage(ranks: Ranks): Stage {
  return rankedStages({ ...ranks, written: ranks.written.slice(-1) }).flat();
}

function without(match: Match, others: readonly Match[]): Match {
  return {
    ...match,
    test: allOf([match.test, ...others.map(({ test }) => sql`NOT (${test})`)]),
    share: others.reduce((left, { share }) => Math.max(0, left - share), match.share),
  };
}

interface Place extends Position {
  readonly stage: number;
}

interface Hit extends Place {
  readonly spoken: Match['spoken'];
}

@Injectable()
export class VideoSearch {
  constructor(
    private readonly database: DataSource,
    private readonly finder: MatchFinder,
    private readonly statistics: TermStatistics,
    private readonly vocabulary: Vocabulary,
    private readonly videos: VideoReader,
    private readonly moments: MomentFinder,
    private readonly filters: FilterReader,
  ) {}

  async page(query: ListVideos): Promise<ReplyOf<typeof ListVideos>> {
    const { sort, offset, limit } = query;
    const after = query.cursor ? readCursor(query.cursor, cursorOf(query)) : undefined;
    const filter = await this.filters.read(query);
    const exact = after?.approximate ? [] : await this.find(this.ranks(query), query, filter, after);
    const approximate = after?.approximate ?? exact.length === 0;
    const nearRanks = approximate ? await this.nearRanks(query) : undefined;
    const hits = nearRanks ? await this.find(nearRanks, query, filter, after) : exact;

    const position = ({ stage, value, key }: Hit) => ({ sort, approximate, stage, value, key });
    const { items, next } = toPage(hits.slice(offset), limit, position, (hit) => hit);
    return {
      items: await this.describe(items, query, nearRanks ?? this.ranks(query)),
      next,
      approximate: approximate && hits.length > 0,
    };
  }

  async count(query: VideoQuery): Promise<number> {
    const filter = await this.filters.read(query);
    const exact = await this.countOf(this.ranks(query), filter);
    const nearRanks = exact === 0 ? await this.nearRanks(query) : undefined;
    return nearRanks ? this.countOf(nearRanks, filter) : exact;
  }

  async finds({ video, ...query }: MatchVideo): Promise<boolean> {
    const isVideo = sql`site = ${video.site} AND video_id = ${video.videoId}`;
    return (await this.countOf(this.ranks(query), await this.filters.read(query), isVideo)) > 0;
  }

  private ranks({ q }: VideoQuery): Ranks {
    return q ? ranksOf(q, this.statistics.shareOf) : EVERY_VIDEO;
  }

  private async nearRanks({ q }: VideoQuery): Promise<Ranks | undefined> {
    if (!q) return undefined;
    const near = await this.vocabulary.near(readWords(q).map(({ text }) => text));
    return nearRanksOf(q, (word) => near.get(word) ?? [], this.statistics.shareOf);
  }

  /** One hit more than is asked for, if there is one. A later stage is only asked while hits are lacking. */
  private async find(ranks: Ranks, query: ListVideos, filter: Filter, after?: Place): Promise<Hit[]> {
    const order = orderOf(query);
    const stages = query.sort === 'relevance' ? rankedStages(ranks) : [singleStage(ranks)];
    const hits: Hit[] = [];
    for (const [stage, matches] of [...stages.entries()].slice(after?.stage)) {
      const limit = query.offset + query.limit + 1 - hits.length;
      if (limit === 0) break;
      const wanted = { filter, order, limit, after: stage === after?.stage ? after : undefined };
      const found = await Promise.all(
        matches.map(async (match) => {
          const positions = await this.finder.first(match, wanted);
          return positions.map((position) => ({ ...position, stage, spoken: match.spoken }));
        }),
      );
      hits.push(...found.flat().sort(order.compare).slice(0, limit));
    }
    return hits;
  }

  private async countOf(ranks: Ranks, filter: Filter, also?: Sql): Promise<number> {
    const sets = singleStage(ranks).map(
      ({ candidates, test }) =>
        sql`SELECT FROM catalog.videos WHERE ${allOf([candidates, test, passing(filter), also])}`,
    );
    const { count } = await queryOne<{ count: number }>(
      this.database,
      sql`SELECT count(*) FROM (${join(sets, ' UNION ALL ')} LIMIT ${MOST_COUNTED}) AS hits`,
    );
    return count;
  }

  private async describe(hits: readonly Hit[], query: VideoQuery, ranks: Ranks): Promise<VideoHit[]> {
    const keysOf = (some: readonly Hit[]) => some.map(({ key }) => key);
    const heard = hits.filter(({ spoken }) => spoken);
    const [summaries, moments] = await Promise.all([
      this.videos.summaries(keysOf(hits), query),
      this.moments.find(keysOf(hits), keysOf(heard), ranks.spoken[0]?.spoken ?? []),
    ]);
    return hits.flatMap(({ key }) => {
      const summary = summaries.get(key);
      return summary ? [{ ...summary, moments: moments.get(key) ?? [] }] : [];
    });
  }
}

/** Within one rank, the newest upload comes first. */
function orderOf({ sort, q }: ListVideos): Order {
  if (sort !== 'relevance') return ORDERS[sort];
  return q ? ORDERS.newest : ORDERS.archived;
}

function cursorOf(query: ListVideos) {
  return z.object({
    sort: z.literal(query.sort),
    approximate: z.boolean(),
    stage: z.int().min(0),
    value: orderOf(query).valueSchema,
    key: z.int32(),
  });
}
