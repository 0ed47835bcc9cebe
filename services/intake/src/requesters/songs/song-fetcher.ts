import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { ArchiveOptions, Failure, Rules } from '#libs/contracts';
import { FOR_UPDATE, query } from '#libs/database';
import { identify } from '#libs/sites';
import { nameOf, type Song } from '#libs/songs';
import { whenAskedAgain } from '../../requests/asked-again.js';
import { Backlog } from '../../requests/backlog.js';
import { lookUp } from '../../requests/backlog.queries.js';
import type { Transaction } from '../../requests/outbox.js';
import { findRequest } from '../../requests/request.reader.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { RequestWriter } from '../../requests/request.writer.js';
import type { Candidate } from './plan-steps.js';
import { FAILED_OFFLINE, IS_SET_BACK, isSetBack } from './setbacks.js';
import { giveWork, SongPlanRow } from './song-plan.entity.js';
import { IS_UNSHARED } from './withdrawals.js';

const BATCH_SIZE = 200;
const LONGEST_TAG = 500;

type NextSong = Song & { key: string; wanted: boolean; video: Candidate };
type Outcome = {
  state: 'fetching' | 'fetched' | 'failed';
  requestId?: string;
  isOwn?: boolean;
  error?: string | null;
};

/** Turns a plan's songs into ordinary requests, one video of a song at a time. */
@Injectable()
export class SongFetcher {
  constructor(
    private readonly backlog: Backlog,
    private readonly requests: RequestWriter,
    private readonly settings: RequestSettings,
  ) {}

  /**
   * Notes how the songs' requests have ended. One that is set back counts as failed, so that the song's next video
   * is tried at once. If the song has none the request stays, and counts as fetched should it succeed after all.
   */
  async settle(tx: Transaction): Promise<void> {
    // An outage says nothing of a video, so it is asked for again as if it had never been tried.
    const offline = await query(
      tx.db,
      sql`DELETE FROM intake.song_fetch USING intake.request
       WHERE request.id = request_id AND song_fetch.state = 'fetching' AND ${FAILED_OFFLINE} RETURNING 1`,
    );
    const ended = await query<{ state: string }>(
      tx.db,
      sql`
      WITH seen AS (
        SELECT tried.position, request.state, request.error ->> 'message' AS error
        FROM intake.song_fetch tried
        LEFT JOIN intake.request asked ON asked.id = tried.request_id
        LEFT JOIN intake.request ON request.id = coalesce(asked.merged_into, asked.id)
        WHERE tried.state <> 'fetched' AND (request.state = 'archived' OR tried.state = 'fetching'
          AND (request.id IS NULL OR request.state IN ('failed', 'cancelled') OR ${IS_SET_BACK}))
      ), ended AS (
        UPDATE intake.song_fetch SET error = seen.error,
          state = CASE seen.state WHEN 'archived' THEN 'fetched' WHEN 'cancelled' THEN 'cancelled' ELSE 'failed' END
        FROM seen WHERE song_fetch.position = seen.position RETURNING song_fetch.state)
      SELECT state FROM ended`,
    );
    if (offline.length > 0 || ended.some(({ state }) => state !== 'fetched')) await giveWork(tx.db);
  }

  /** Asks for the next songs that the plan's limit has room for. Resolves to whether more may follow. */
  async advance(tx: Transaction, plan: SongPlanRow): Promise<boolean> {
    const songs = await query<NextSong>(
      tx.db,
      sql`SELECT key, artist, title, lists <> '{}' AS wanted, next_video AS video FROM intake.planned_song
       WHERE plan_id = ${plan.id} AND state = 'planned' ORDER BY position
       LIMIT least(${BATCH_SIZE}, ${roomIn(plan)})`,
    );
    for (const song of new Map(songs.map((each) => [each.key, each])).values()) {
      // A retry or new cookies would finish an earlier video, and the song would be fetched twice.
      await this.cancel(tx, sql`key = ${song.key} AND song_fetch.url <> ${song.video.url}`);
      const { state, requestId, isOwn = false, error } = await this.ask(tx, plan, song).catch(asOutcome);
      const { url, channel, source } = song.video;
      // What the archive held already is no success of this plan's.
      const planId = state === 'fetched' ? null : plan.id;
      await query(
        tx.db,
        sql`INSERT INTO intake.song_fetch (key, artist, title, url, channel, source, plan_id, request_id, is_own, state, error)
         VALUES (${song.key}, ${song.artist}, ${song.title}, ${url}, ${channel}, ${source},
           ${planId}, ${requestId}, ${isOwn}, ${state}, ${error})`,
      );
    }
    // Likewise, a song that has failed for now may go on trying only while the limit has room for it.
    if (plan.options.limit !== null)
      await this.cancel(tx, sql`plan_id = ${plan.id} AND song_fetch.state = 'failed'`, roomIn(plan));
    if (songs.length === 0) await tx.db.update(SongPlanRow, plan.id, { hasWork: false });
    return songs.length > 0;
  }

  private async ask(
    tx: Transaction,
    { options: wishes, requestedBy }: SongPlanRow,
    song: NextSong,
  ): Promise<Outcome> {
    const offer = identify(song.video.url, this.settings.allowedHosts);
    const tags = { artist: song.artist.slice(0, LONGEST_TAG), title: song.title.slice(0, LONGEST_TAG) };
    const options = ArchiveOptions.parse({
      maxHeight: wishes.maxHeight,
      song: song.artist ? tags : undefined,
    });
    const priority = Number(song.wanted && wishes.scope !== 'all');
    const order = { profile: 'mp4', options, priority, rules: Rules.parse({}), requestedBy } as const;
    const [verdict] = await this.backlog.add(tx, [{ ...offer, title: nameOf(song) }], {
      ...order,
      needsOwnProfile: true,
    });
    const [known] = await lookUp(tx.db, [offer], order.profile);
    if (!known?.request || verdict?.outcome === 'skipped') return { state: 'failed', error: verdict?.reason };

    const request = await findRequest(tx.db, known.request.id, FOR_UPDATE);
    const { force } = wishes;
    // A plan raises no cap: a song that is held at any height is had.
    const asked = { force, lane: 'backlog', upload: null, options: request.options } as const;
    const { outcome, action } = whenAskedAgain(request, asked);
    if (outcome === 'already_archived') return { state: 'fetched', requestId: request.id };
    if (action === 'queue' || isSetBack(request)) {
      await this.requests.queue(tx, request, 'renew', { options, force, priority, failures: 0 });
    } else if (!request.options.song && options.song) {
      // Someone else's request keeps its own wishes, and gains the tags if it has not begun.
      await this.requests.amend(tx, request, { options: { ...request.options, song: options.song } });
    }
    const isOwn = verdict?.outcome === 'queued' || action === 'queue';
    return { state: 'fetching', requestId: request.id, isOwn };
  }

  /** Cancels the open requests of these fetches, but for the first `spared`, unless someone else wants them. */
  private async cancel(tx: Transaction, fetches: Sql, spared = sql`0`): Promise<void> {
    const earlier = await query<{ id: string }>(
      tx.db,
      sql`SELECT id FROM intake.song_fetch JOIN intake.request ON id = request_id
       WHERE ${fetches} AND request.state NOT IN ('archived', 'failed', 'cancelled') AND ${IS_UNSHARED}
       ORDER BY song_fetch.position OFFSET ${spared} FOR UPDATE OF request`,
    );
    // Two spellings of one address are two fetches, and one request.
    for (const id of new Set(earlier.map((request) => request.id)))
      await this.requests.cancel(tx, await findRequest(tx.db, id, FOR_UPDATE));
  }
}

/** How many more songs the plan's limit takes, or null where it has none. A retry that has just got through counts. */
function roomIn({ id, options: { limit } }: SongPlanRow): Sql {
  if (limit === null) return sql`NULL::integer`;
  return sql`greatest(0, ${limit}::integer - (
    SELECT count(*) FROM intake.song_fetch tried LEFT JOIN intake.request asked ON asked.id = tried.request_id
    WHERE tried.plan_id = ${id} AND (tried.state IN ('fetching', 'fetched') OR asked.state = 'archived')))`;
}

function asOutcome(error: unknown): Outcome {
  if (error instanceof Failure) return { state: 'failed', error: error.message };
  throw error;
}
