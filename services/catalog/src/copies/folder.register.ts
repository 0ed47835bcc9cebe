import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import {
  type AdoptMirror,
  archiveKeys,
  BATCH_SIZE,
  type CountCopies,
  type DueForMirror,
  type Identity,
  type RecordMirrored,
  type ReplyOf,
  type SampleMedia,
  type VersionView,
} from '#libs/contracts';
import { query, queryOne } from '#libs/database';
import { isKind } from '#libs/formats';

const FOLDERS_PER_PAGE = 1_000;
const SAMPLE_SIZE = 40;

/** The folders that the archive should have, and how far the mirror is with each. */
@Injectable()
export class FolderRegister {
  private isEnrolled = false;

  constructor(private readonly database: DataSource) {}

  async list(after: string): Promise<string[]> {
    if (after === '') await this.enrol();
    const rows = await query<{ folder: string }>(
      this.database,
      sql`SELECT folder FROM catalog.folders WHERE folder > ${after} ORDER BY folder LIMIT ${FOLDERS_PER_PAGE}`,
    );
    return rows.map(({ folder }) => folder);
  }

  /** Stamps are random, so any run of them is a fair sample, and costs the same in an archive of any size. */
  async sample(mirror?: string): Promise<ReplyOf<typeof SampleMedia>> {
    if (!this.isEnrolled) await this.enrol();
    const start = randomUUID();
    const run = (part: Sql) => sql`
      SELECT videos.site, videos.video_id AS "videoId", view
      FROM catalog.folders JOIN catalog.videos ON key = folders.video_key
        JOIN catalog.versions ON versions.video_key = key AND place = 0
      WHERE ${part} AND coalesce(videos.state #> '{verification,damaged}', '[]') = '[]'
        AND videos.state -> 'refetched' = '[]'
        AND ${mirror === undefined ? sql`true` : sql`is_whole AND mirror = ${mirror}`}
      ORDER BY stamp LIMIT ${SAMPLE_SIZE}`;
    const rows = await query<Identity & { view: VersionView }>(
      this.database,
      sql`(${run(sql`stamp >= ${start}`)}) UNION ALL (${run(sql`stamp < ${start}`)}) LIMIT ${SAMPLE_SIZE}`,
    );
    return rows.flatMap(({ view: { version, files }, ...video }) =>
      files
        .filter(isKind('media'))
        .map(({ name }) => ({ ...video, key: archiveKeys.file({ ...video, version }, name) })),
    );
  }

  async adopt({ mirror, afresh }: AdoptMirror): Promise<ReplyOf<typeof AdoptMirror>> {
    await this.enrol();
    await query(
      this.database,
      sql`UPDATE catalog.folders
      SET mirror = NULL, is_whole = false, due_at = now(), retry_at = NULL, failure = NULL, stamp = DEFAULT
      WHERE mirror IS NOT NULL AND (mirror <> ${mirror} OR ${afresh})`,
    );
    return queryOne(
      this.database,
      sql`SELECT NOT EXISTS (SELECT FROM catalog.folders WHERE mirror IS NOT NULL) AS "isNew"`,
    );
  }

  due(): Promise<DueForMirror[]> {
    return query<DueForMirror>(
      this.database,
      sql`SELECT site, video_id AS "videoId", stamp FROM catalog.folders
      WHERE due_at IS NOT NULL AND coalesce(retry_at <= now(), true) ORDER BY due_at DESC LIMIT ${BATCH_SIZE}`,
    );
  }

  /** One that failed goes behind all others, so that it holds up none of them. */
  async record({ mirror, videos, retrySeconds }: RecordMirrored): Promise<void> {
    await query(
      this.database,
      sql`
      UPDATE catalog.folders SET mirror = ${mirror}, failure = told.failure,
        is_whole = CASE WHEN told.failure IS NULL THEN told."isWhole" ELSE is_whole END,
        due_at = CASE WHEN told.failure IS NOT NULL THEN 'epoch'::timestamptz END,
        retry_at = CASE WHEN told.failure IS NOT NULL THEN now() + make_interval(secs => ${retrySeconds}) END
      FROM jsonb_to_recordset(${JSON.stringify(videos)}) AS told (stamp uuid, "isWhole" boolean, failure text)
      WHERE folders.stamp = told.stamp`,
    );
  }

  /** Pages and metrics ask often, so it reads only the folders that lag. An index serves `<` and `>`, but not `<>`. */
  async count({ mirror }: CountCopies): Promise<ReplyOf<typeof CountCopies>> {
    const { videos, hasStrangers } = await queryOne<{ videos: number; hasStrangers: boolean }>(
      this.database,
      sql`SELECT coalesce(sum(videos), 0)::integer AS videos,
        coalesce((SELECT max(key) FROM catalog.videos), 0)
          > coalesce((SELECT max(video_key) FROM catalog.folders), 0) AS "hasStrangers"
      FROM catalog.tallies`,
    );
    if (mirror === null) return { videos, oneCopy: videos, behind: videos, failure: null };

    if (!this.isEnrolled || hasStrangers) await this.enrol();
    const isElsewhere = sql`(mirror < ${mirror} OR mirror > ${mirror})`;
    return queryOne(
      this.database,
      sql`SELECT ${videos}::integer AS videos, min(failure) AS failure,
        count(video_key) FILTER (WHERE NOT is_whole OR ${isElsewhere}) AS "oneCopy",
        count(*) FILTER (WHERE due_at IS NOT NULL OR ${isElsewhere}) AS behind
      FROM catalog.folders WHERE due_at IS NOT NULL OR NOT is_whole OR ${isElsewhere}`,
    );
  }

  /** Release 0.1.0 kept no register, and may have indexed a video as lately as the last rollout. */
  private async enrol(): Promise<void> {
    for (let after = 0; ;) {
      const videos = await query<Identity & { key: number }>(
        this.database,
        sql`SELECT key, site, video_id AS "videoId" FROM catalog.videos
        WHERE key > ${after} AND NOT EXISTS (SELECT FROM catalog.folders WHERE video_key = key)
        ORDER BY key LIMIT ${FOLDERS_PER_PAGE}`,
      );
      const last = videos.at(-1);
      if (!last) break;
      await query(
        this.database,
        sql`
        INSERT INTO catalog.folders (folder, site, video_id, video_key)
        SELECT folder, site, video_id, key FROM catalog.videos
          JOIN unnest(${videos.map(({ key }) => key)}::integer[], ${videos.map(archiveKeys.video)}::text[])
            AS named (key, folder) USING (key)
        ON CONFLICT (folder) DO UPDATE SET video_key = excluded.video_key, due_at = now(), is_whole = false
        WHERE folders.video_key IS DISTINCT FROM excluded.video_key`,
      );
      after = last.key;
    }
    this.isEnrolled = true;
  }
}
