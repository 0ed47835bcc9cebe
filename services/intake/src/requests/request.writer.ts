import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { type EntityManager, In, IsNull, Not } from 'typeorm';
import {
  type Attempt,
  ClearStaging,
  type Progress,
  RequestFailed,
  type RequestState,
  stagingFolders,
  type Ticket,
  type WorkingState,
} from '#libs/contracts';
import { query } from '#libs/database';
import { Claims } from '#libs/messaging';
import { log } from '#libs/runtime';
import { type Held, nextUpgrade } from './held.js';
import type { Transaction } from './outbox.js';
import { type Recording, RequestRow } from './request.entity.js';
import { RequestSettings } from './request.settings.js';
import { allows, phaseOf, stateOf, statesBefore, type Transition, TRANSITIONS } from './transitions.js';

type RequestError = NonNullable<RequestRow['error']>;

/** What can change without a transition. */
type Details = Partial<
  Pick<
    RequestRow,
    | 'site'
    | 'videoId'
    | 'address'
    | 'lane'
    | 'priority'
    | 'options'
    | 'rules'
    | 'error'
    | 'subscribedOnly'
    | 'archivedAt'
    | 'doubtedUpTo'
    | 'betterThan'
    | 'upgradeAt'
    | 'recording'
  >
>;

/** What can change with one. */
type Changes = Partial<Omit<RequestRow, 'id' | 'state' | 'attempt' | 'admittedAt'>>;

type NewRequest = Changes & Pick<RequestRow, 'id' | 'url' | 'site' | 'profile' | 'options' | 'lane'>;
type NewVideo = Pick<RequestRow, 'site' | 'videoId' | 'url'> & {
  title?: string | null;
  allowGeneric?: boolean;
  recording?: Recording | null;
};
type Terms = Pick<
  RequestRow,
  'profile' | 'options' | 'priority' | 'rules' | 'subscribedOnly' | 'requestedBy'
>;

const STAGES = { downloading: 'download', transcoding: 'transcode', storing: 'store' } as const;
const NO_UPGRADE = { betterThan: null, upgradeAt: null };
const NO_PROGRESS = { fraction: 0, secondsLeft: null, chunks: null };

/** Rung by whatever may let a request into the pipeline. Admission listens. */
@Injectable()
export class QueueBell {
  private readonly listeners: (() => void)[] = [];

  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  ring(): void {
    for (const listener of this.listeners) listener();
  }
}

/** The only writer of the requests' table. A method that is given a row expects the caller to hold its lock. */
@Injectable()
export class RequestWriter {
  constructor(
    private readonly claims: Claims,
    private readonly bell: QueueBell,
    private readonly settings: RequestSettings,
  ) {}

  /**
   * Resolves to whether the request is new. It is queued, unless it has been archived already.
   * Of any number of callers at once, the unique indexes let one insert, and the rest wait for it.
   */
  async insert(tx: Transaction, request: NewRequest): Promise<boolean> {
    await tx.db
      .createQueryBuilder()
      .insert()
      .into(RequestRow)
      .values({ ...request, state: request.archivedAt ? 'archived' : 'queued' })
      .orIgnore()
      .updateEntity(false)
      .execute();
    const isNew = await tx.db.existsBy(RequestRow, { id: request.id });
    if (isNew) this.ring(tx);
    return isNew;
  }

  /** Queues, in their order, those of the videos that have no request yet. */
  async insertBacklog(tx: Transaction, videos: readonly NewVideo[], terms: Terms): Promise<void> {
    const { profile, options, priority, rules, subscribedOnly, requestedBy } = terms;
    await query(
      tx.db,
      sql`INSERT INTO intake.request (site, video_id, url, address, title, allow_generic, recording,
         lane, profile, options, priority, rules, subscribed_only, requested_by)
       SELECT site, video_id, url, CASE WHEN video_id IS NULL THEN url END, title, allow_generic, recording,
         'backlog', ${profile}, ${JSON.stringify(options)}, ${priority}, ${rules && JSON.stringify(rules)},
         ${subscribedOnly}, ${requestedBy}
       FROM unnest(
         ${videos.map(({ site }) => site)}::text[],
         ${videos.map(({ videoId }) => videoId)}::text[],
         ${videos.map(({ url }) => url)}::text[],
         ${videos.map(({ title }) => title ?? null)}::text[],
         ${videos.map(({ allowGeneric }) => allowGeneric ?? false)}::boolean[],
         ${videos.map(({ recording }) => (recording ? JSON.stringify(recording) : null))}::jsonb[]
       ) WITH ORDINALITY AS video (site, video_id, url, title, allow_generic, recording, place)
       ORDER BY place ON CONFLICT DO NOTHING`,
    );
    this.ring(tx);
  }

  /** Begins a new attempt. The caller sends its first job. */
  async admit(tx: Transaction, request: RequestRow): Promise<Ticket> {
    assertAllowed('admit', request);
    const { id: requestId, lane, profile, options } = request;
    const admittedAt = new Date();
    const attempt = request.attempt + 1;
    const version = request.version ?? versionAt(admittedAt);
    await tx.db.update(RequestRow, requestId, { attempt, version, admittedAt });
    return { requestId, attempt, lane, version, profile, options };
  }

  /** Notes that an attempt has come to a stage. Stale news changes nothing. */
  async reach(db: EntityManager, attempt: Attempt, state: WorkingState): Promise<void> {
    await db.update(RequestRow, whileAt(attempt, statesUpTo(state)), { state, ...NO_PROGRESS });
  }

  /** The same, with how far into the stage it is. */
  async progress(db: EntityManager, report: Progress): Promise<void> {
    const { state, fraction, secondsLeft = null, chunks = null, title, recordedSeconds } = report;
    // The reports of a video's encoders overtake each other.
    const furthest = () => `GREATEST(${fraction}, CASE WHEN state = 'transcoding' THEN fraction END)`;
    await db.update(RequestRow, whileAt(report, [...statesUpTo(state), state]), {
      state,
      fraction: state === 'transcoding' ? furthest : fraction,
      secondsLeft,
      chunks,
      ...(title && { title }),
      ...(recordedSeconds && {
        recording: () => `recording || jsonb_build_object('seconds', ${recordedSeconds})`,
      }),
    });
  }

  queue(
    tx: Transaction,
    request: RequestRow,
    transition: 'requeue' | 'retry' | 'renew' | 'deliver',
    changes: Changes = {},
  ): Promise<void> {
    // Until its version is archived, a request keeps it: an earlier attempt may have stored it already.
    const version = request.state === 'archived' ? null : request.version;
    return this.move(tx, request, transition, { version, ...changes });
  }

  wait(
    tx: Transaction,
    request: RequestRow,
    why: Pick<RequestRow, 'error' | 'nextTryAt' | 'failures'> & Pick<Changes, 'recording'>,
  ): Promise<void> {
    return this.move(tx, request, 'wait', why);
  }

  /** It returns to the queue at `nextTryAt` unless the files have come by then. */
  lend(tx: Transaction, request: RequestRow, nextTryAt: Date): Promise<void> {
    return this.move(tx, request, 'lend', { nextTryAt });
  }

  park(tx: Transaction, request: RequestRow, error: RequestError): Promise<void> {
    return this.move(tx, request, 'park', { error });
  }

  async fail(tx: Transaction, request: RequestRow, error: RequestError): Promise<void> {
    // What is not media is no video's last copy. After any other fault, the files stay for a retry.
    const upload = error.code === 'bad_media' ? null : request.upload;
    await this.move(tx, request, 'fail', { error, upload });
    const { id: requestId, url, site, videoId, requestedBy } = request;
    const at = new Date().toISOString();
    tx.send(RequestFailed, { requestId, url, site, videoId, requestedBy, error, at });
  }

  cancel(tx: Transaction, request: RequestRow, error: RequestError | null = null): Promise<void> {
    return this.move(tx, request, 'cancel', { error, upload: null });
  }

  forget(tx: Transaction, request: RequestRow, error: RequestError): Promise<void> {
    return this.move(tx, request, 'forget', {
      error,
      upload: null,
      archivedAt: null,
      version: null,
      held: null,
      ...NO_UPGRADE,
    });
  }

  merge(tx: Transaction, request: RequestRow, into: RequestRow): Promise<void> {
    return this.move(tx, request, 'merge', { mergedInto: into.id });
  }

  archive(tx: Transaction, request: RequestRow, title: string, held: Held): Promise<void> {
    const done = { title, archivedAt: new Date(), upload: null, force: false, betterThan: null };
    return this.move(tx, request, 'archive', { ...done, ...this.holding(held) });
  }

  /** Ends an upgrade that found nothing better. */
  keepHeld(tx: Transaction, request: RequestRow, held: Held): Promise<void> {
    return this.move(tx, request, 'archive', {
      version: held.version,
      force: false,
      betterThan: null,
      ...this.holding(held),
    });
  }

  /** Notes what the bucket says of an archived request's version. */
  async learn({ db }: Transaction, request: RequestRow, held: Held): Promise<void> {
    await db.update(RequestRow, request.id, this.holding(held));
    request.held = held;
  }

  /** Moves many at once, and resolves to how many. It leaves those in the pipeline, whose attempts would need ending. */
  async moveAll(tx: Transaction, transition: 'requeue' | 'cancel', which: Sql): Promise<number> {
    const moved = await query(
      tx.db,
      sql`UPDATE intake.request
       SET state = ${TRANSITIONS[transition].to}, error = NULL, next_try_at = NULL, updated_at = now()
         ${transition === 'cancel' ? sql`, recording = NULL` : sql``}
       WHERE (${which}) AND admitted_at IS NULL AND state = ANY (${statesBefore(transition, { inPipeline: false })})
       RETURNING 1`,
    );
    if (moved.length > 0) this.ring(tx);
    return moved.length;
  }

  async amend(tx: Transaction, request: RequestRow, details: Details): Promise<void> {
    if (Object.keys(details).length === 0) return;
    await tx.db.update(RequestRow, request.id, details);
    if (details.lane) this.ring(tx);
  }

  /** Gives requests that a subscription makes anew the lane and priority that they had when it withdrew them. */
  async restorePriorities({ db }: Transaction, subscriptionId: string, offered: Sql): Promise<void> {
    await query(
      db,
      sql`WITH kept AS (
         DELETE FROM intake.kept_priority AS kept USING ${offered}
         WHERE kept.subscription_id = ${subscriptionId} AND kept.video_id = offer.video_id
         RETURNING request.id, kept.lane, kept.priority)
       UPDATE intake.request SET lane = kept.lane, priority = kept.priority FROM kept WHERE request.id = kept.id`,
    );
  }

  /** Notes that these are wanted whatever becomes of the subscriptions that asked for them. */
  async keepForGood({ db }: Transaction, which: Sql): Promise<void> {
    await query(db, sql`UPDATE intake.request SET subscribed_only = false WHERE ${which}`);
  }

  /** Leaves no trace of them, unless they are in the pipeline, or have files in staging or in the archive. */
  async remove({ db }: Transaction, which: Sql): Promise<void> {
    await query(
      db,
      sql`DELETE FROM intake.request WHERE (${which}) AND admitted_at IS NULL AND archived_at IS NULL AND upload IS NULL`,
    );
  }

  /** Every transition that ends outside the pipeline. It ends the attempt in hand, and clears what is no longer needed. */
  private async move(
    tx: Transaction,
    request: RequestRow,
    transition: Transition,
    changes: Changes,
  ): Promise<void> {
    assertAllowed(transition, request);
    const state = stateOf(TRANSITIONS[transition].to);
    const folders: string[] = [];
    if (request.upload && changes.upload !== undefined && changes.upload?.folder !== request.upload.folder) {
      folders.push(request.upload.folder);
    }
    if (request.admittedAt) {
      const attempt = { requestId: request.id, attempt: request.attempt };
      // Storage has cleared up after an attempt that reached the archive.
      if (state !== 'archived') folders.push(stagingFolders.attempt(attempt));
      tx.afterCommit(() => this.claims.callOff(attempt));
    }
    if (request.version && (state === 'archived' || state === 'cancelled') && hasDownloaded(request)) {
      folders.push(stagingFolders.source({ requestId: request.id, version: request.version }));
    }
    if (folders.length > 0) tx.send(ClearStaging, { folders }, 'backlog');

    const spent = (state === 'archived' || state === 'cancelled') && { recording: null };
    const moved = {
      ...NO_PROGRESS,
      admittedAt: null,
      error: null,
      nextTryAt: null,
      ...spent,
      ...changes,
      state,
    };
    await tx.db.update(RequestRow, request.id, moved);
    Object.assign(request, moved, { updatedAt: new Date() });
    tx.afterCommit(() =>
      log.info({ requestId: request.id, state, code: request.error?.code }, 'request moved'),
    );
    this.ring(tx);
  }

  private holding(held: Held): Pick<RequestRow, 'held' | 'upgradeAt'> {
    return { held, upgradeAt: nextUpgrade(held, this.settings.upgradeDays, new Date()) };
  }

  private ring(tx: Transaction): void {
    tx.afterCommit(() => this.bell.ring());
  }
}

function assertAllowed(transition: Transition, request: RequestRow): void {
  if (allows(transition, request)) return;
  throw new Error(`Cannot ${transition} request ${request.id}, which is ${phaseOf(request)}.`);
}

/** Files that were handed in at the first attempt left no room for a download. */
function hasDownloaded({ upload, attempt }: RequestRow): boolean {
  return attempt > (upload ? 1 : 0);
}

function statesUpTo(stage: WorkingState): RequestState[] {
  return statesBefore(STAGES[stage], { inPipeline: true });
}

function whileAt({ requestId: id, attempt }: Attempt, states: RequestState[]) {
  return { id, attempt, admittedAt: Not(IsNull()), state: In(states) };
}

/** Such as `20261221T140312345Z-9f2c`. The random end parts two profiles that are admitted together. */
function versionAt(time: Date): string {
  return `${time.toISOString().replace(/[-:.]/g, '')}-${randomBytes(2).toString('hex')}`;
}
