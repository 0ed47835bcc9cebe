import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import {
  Failure,
  GetPerformance,
  ListPerformances,
  ListSongs,
  type Performance,
  type ReplyOf,
  type SongSummary,
  type VideoFilter,
  type VideoSong,
  type VideoSummary,
} from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';
import type { Field } from '../search/fields.js';
import { matchClauses } from '../search/match.js';
import { asBeginning, asRomaji, asTyped, readWords } from '../search/query.js';
import { FilterReader } from '../videos/filter.reader.js';
import { allOf, passing } from '../videos/video-filter.js';
import { VideoReader } from '../videos/video.reader.js';

const NAME: Field = { column: 'folded_name', mark: '' };

interface Row {
  readonly song: VideoSong;
  readonly index: number;
  readonly isCover: boolean;
  readonly video: VideoSummary;
}

const ROW = sql`song, place AS index, is_cover AS "isCover", summary AS video`;

const performanceOf = ({ song, ...row }: Row): Performance => ({ ...song, ...row });

@Controller()
export class PerformancesController {
  constructor(
    private readonly database: DataSource,
    private readonly videos: VideoReader,
    private readonly filters: FilterReader,
  ) {}

  @MessagePattern<string>(ListSongs.subject)
  async songs(
    @Payload() { q, sort, limit, cursor, ...filter }: ListSongs,
  ): Promise<ReplyOf<typeof ListSongs>> {
    const offset = offsetOf(cursor);
    const rows = await query<SongSummary & { total: number }>(
      this.database,
      sql`
      ${await this.sung(filter, sql`true`)}
      SELECT song_key AS key, count(*) AS performances, count(*) OVER () AS total,
        mode() WITHIN GROUP (ORDER BY song ->> 'title' COLLATE "C") AS title,
        mode() WITHIN GROUP (ORDER BY song ->> 'artist' COLLATE "C") AS artist
      FROM sung GROUP BY song_key HAVING bool_or(${named(q)})
      ORDER BY ${sort === 'title' ? sql`song_key` : sql`count(*) DESC, song_key`}
      OFFSET ${offset} LIMIT ${limit + 1}`,
    );
    const page = toPage(
      rows,
      limit,
      () => offset + limit,
      ({ key, title, artist, performances }) => ({ key, title, artist, performances }),
    );
    return { ...page, total: rows[0]?.total ?? 0 };
  }

  @MessagePattern<string>(ListPerformances.subject)
  async performances(
    @Payload() { song, q, sort, limit, cursor, ...filter }: ListPerformances,
  ): Promise<ReplyOf<typeof ListPerformances>> {
    const offset = offsetOf(cursor);
    const order = sort === 'random' ? sql`random()` : sql`day DESC, video_key DESC, place`;
    const rows = await query<Row>(
      this.database,
      sql`
      ${await this.sung(filter, song === undefined ? sql`true` : sql`title_key = ${song.split(' ')[0]}`)},
      page AS (
        SELECT video_key, place, is_cover, song, row_number() OVER (ORDER BY ${order}) AS turn FROM sung
        WHERE ${allOf([song !== undefined && sql`song_key = ${song}`, named(q)])}
        ORDER BY turn OFFSET ${offset} LIMIT ${limit + 1})
      SELECT ${ROW} FROM page JOIN catalog.videos ON key = video_key ORDER BY turn`,
    );
    const page = toPage(rows, limit, () => offset + limit, performanceOf);
    return sort === 'random' ? { ...page, next: null } : page;
  }

  @MessagePattern<string>(GetPerformance.subject)
  async performance(@Payload() { index, ...video }: GetPerformance): Promise<Performance> {
    const { key } = await this.videos.find(video);
    const [row] = await query<Row>(
      this.database,
      sql`SELECT ${ROW} FROM catalog.performances JOIN catalog.videos ON key = video_key WHERE key = ${key} AND place = ${index}`,
    );
    if (!row) throw new Failure('not_found', `The video ${video.id} has no song ${index}. The first is 0.`);
    return performanceOf(row);
  }

  /** Performances with their song's key. One that names no artist counts for the artist whom most with its title name. */
  private async sung(filter: VideoFilter, only: Sql): Promise<Sql> {
    return sql`
      WITH seen AS (
        SELECT performances.*, day FROM catalog.performances JOIN catalog.videos ON key = video_key
        WHERE ${only} AND ${passing(await this.filters.read(filter))}
      ), usual AS (
        SELECT title_key, mode() WITHIN GROUP (ORDER BY artist_key) AS usual_key
        FROM seen WHERE artist_key <> '' GROUP BY title_key
      ), sung AS (
        SELECT *, concat_ws(' ', title_key, coalesce(nullif(artist_key, ''), usual_key)) AS song_key
        FROM seen LEFT JOIN usual USING (title_key)
      )`;
  }
}

/** Reads words as the search for videos does, so romaji finds kana. */
function named(typed = ''): Sql {
  const clauses = readWords(typed).map((word) => [asBeginning(word) ?? asTyped(word), ...asRomaji(word)]);
  return matchClauses(clauses, [NAME], () => 0).test;
}

function offsetOf(cursor?: string): number {
  return cursor ? readCursor(cursor, z.int32().min(0)) : 0;
}
