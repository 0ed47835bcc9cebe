import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import type { Moment } from '#libs/contracts';
import { query } from '#libs/database';
import { SPEECH } from '../search/fields.js';
import { matchClauses } from '../search/match.js';
import type { Clause } from '../search/query.js';
import type { Passage } from './passage.entity.js';
import { momentsIn } from './passages.js';

const MOMENTS_PER_VIDEO = 5;
const LONGEST_QUOTE = 200;
const LAST_PLACE = 2 ** 31 - 1;

@Injectable()
export class MomentFinder {
  constructor(private readonly database: DataSource) {}

  /** The first moments with these words, by the video's key: its songs and chapters, and for those `heard` its speech. */
  async find(
    videoKeys: readonly number[],
    heard: readonly number[],
    clauses: readonly Clause[],
  ): Promise<Map<number, Moment[]>> {
    if (videoKeys.length === 0 || clauses.length === 0) return new Map();
    const { test } = matchClauses(clauses, [SPEECH], () => 0);
    const passages = await query<Pick<Passage, 'videoKey' | 'language' | 'lines' | 'kind'>>(
      this.database,
      sql`
      SELECT key AS "videoKey", language, lines, kind FROM unnest(${videoKeys}::integer[]) AS key, LATERAL (
        SELECT language, lines, kind FROM catalog.passages
        WHERE video_key = key AND place < CASE WHEN key = ANY(${heard}) THEN ${LAST_PLACE}::integer ELSE 0 END AND ${test}
        ORDER BY place LIMIT ${MOMENTS_PER_VIDEO}
      ) AS passage`,
    );

    const momentsOf = (key: number) =>
      passages
        .filter(({ videoKey }) => videoKey === key)
        .flatMap((passage) =>
          momentsIn(passage, clauses).map((moment) => ({ ...moment, kind: passage.kind ?? undefined })),
        )
        .sort((a, b) => a.start - b.start)
        .filter(({ start }, at, all) => start !== all[at - 1]?.start)
        .slice(0, MOMENTS_PER_VIDEO)
        .map((moment) => ({ ...moment, text: moment.text.slice(0, LONGEST_QUOTE).toWellFormed() }));
    return new Map(videoKeys.map((key) => [key, momentsOf(key)]));
  }
}
