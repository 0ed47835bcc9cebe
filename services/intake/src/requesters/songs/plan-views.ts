import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import {
  Failure,
  type ListSongPlanEntries,
  type SongPlanEntry,
  type ReplyOf,
  type SongPlanView,
  type SongState,
  type SongTally,
} from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';
import { SongPlanRow } from './song-plan.entity.js';

export async function findSongPlan(db: EntityManager, id: string): Promise<SongPlanRow> {
  const plan = await db.findOneBy(SongPlanRow, { id });
  if (plan) return plan;
  throw new Failure(
    'not_found',
    `There is no plan ${id}. It was stopped, or a later plan took over its lists.`,
  );
}

export async function viewOf(db: EntityManager, plan: SongPlanRow): Promise<SongPlanView> {
  // Each song counts once in each of its lists, and once under null for the whole plan.
  const counts = await query<{ list: string | null; state: SongState; count: number }>(
    db,
    sql`WITH song AS MATERIALIZED (SELECT lists, state FROM intake.planned_song WHERE plan_id = ${plan.id})
     SELECT list, state, count(*)::integer FROM song, unnest(lists || NULL::text) AS list GROUP BY list, state`,
  );
  const tallyOf = (title: string | null): SongTally =>
    Object.fromEntries(counts.filter(({ list }) => list === title).map(({ state, count }) => [state, count]));
  const tally = tallyOf(null);
  const isBusy = !plan.options.dryRun && (plan.hasWork || tally.fetching !== undefined);
  return {
    id: plan.id,
    state: plan.matchedWith === null ? 'listing' : isBusy ? 'fetching' : 'idle',
    createdAt: plan.createdAt.toISOString(),
    options: plan.options,
    tally,
    lists: plan.lists.flatMap((title) => (title === null ? [] : [{ title, tally: tallyOf(title) }])),
    sources: await sourcesOf(db, plan),
  };
}

/** Every channel, and the single videos that could not be looked up. */
async function sourcesOf(db: EntityManager, { sources }: SongPlanRow): Promise<SongPlanView['sources']> {
  const rows = await query<{ url: string; videos: number; listed_at: Date | null; error: string | null }>(
    db,
    sql`SELECT url, jsonb_array_length(videos) AS videos, listed_at, error FROM intake.song_source
     WHERE url = ANY(${sources.map(({ url }) => url)}) AND (NOT is_video OR error IS NOT NULL)`,
  );
  return sources.flatMap(({ url, name, isVideo }) =>
    rows
      .filter((row) => row.url === url)
      .map(({ videos, listed_at, error }) => ({
        url,
        name: isVideo ? url : name,
        videos,
        listedAt: listed_at?.toISOString() ?? null,
        error,
      })),
  );
}

/** A dry run also shows as fetched what the archive holds already. */
const IS_UNTRIED = sql`(state = 'planned' OR state = 'fetched' AND url IS NULL)`;

export async function songsOf(
  db: EntityManager,
  { id, list, state, limit, cursor }: ListSongPlanEntries,
): Promise<ReplyOf<typeof ListSongPlanEntries>> {
  await findSongPlan(db, id);
  const after = cursor ? readCursor(cursor, z.int32()) : 0;
  const rows = await query<SongPlanEntry & { position: number }>(
    db,
    sql`SELECT position, artist, title, state, lists <> '{}' AS wanted, coalesce(owned = 'audio', false) AS upgrade,
       CASE WHEN ${IS_UNTRIED} THEN next_video ->> 'channel' ELSE channel END AS channel,
       CASE WHEN ${IS_UNTRIED} THEN next_video ->> 'url' ELSE url END AS url,
       (SELECT video ->> 'doubt' FROM jsonb_array_elements(videos) AS video
        WHERE video ->> 'url' = CASE WHEN ${IS_UNTRIED} THEN next_video ->> 'url' ELSE url END) AS doubt,
       CASE WHEN state = 'fetched' AND video_id IS NOT NULL THEN json_build_object('site', site, 'id', video_id) END AS video,
       request_id AS "requestId", error
     FROM intake.planned_song
     WHERE plan_id = ${id} AND position > ${after}
       AND (${list}::text IS NULL OR ${list} = ANY(lists)) AND state = coalesce(${state}, state)
     ORDER BY position LIMIT ${limit + 1}`,
  );
  return toPage(
    rows,
    limit,
    ({ position }) => position,
    (row) => row,
  );
}
