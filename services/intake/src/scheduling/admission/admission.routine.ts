import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { type EntityManager, IsNull, Not } from 'typeorm';
import {
  DownloadVideo,
  RecordStream,
  type StagedVideo,
  StoreVersion,
  type Ticket,
  TranscodeVideo,
} from '#libs/contracts';
import { FOR_UPDATE, query, UNLESS_LOCKED } from '#libs/database';
import { Routine } from '#libs/runtime';
import { pacedSiteOf } from '#libs/sites';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { PACED_SITE, RequestRow } from '../../requests/request.entity.js';
import { lockRequests } from '../../requests/request.reader.js';
import { QueueBell, RequestWriter } from '../../requests/request.writer.js';
import { CookiesRow } from '../cookies/cookies.entity.js';
import { DripRow, THE_DRIP } from '../pacing/drip.entity.js';
import { afterRelease, bandwidthShare, dripPlaces } from '../pacing/drip.js';
import { PacingSettings } from '../pacing/pacing.settings.js';
import { SiteClocks } from '../pacing/site-clocks.js';
import { RetrySettings } from '../retries/retry.settings.js';
import { AdmissionSettings } from './admission.settings.js';
import { type Candidate, choose, type Room } from './choose.js';

/** The most requests of one site and lane that are looked at in one run. */
const BATCH_SIZE = 10;

/** Lets requests into the pipeline: urgent ones as soon as their site allows, and backlog by the drip. */
@Injectable()
export class AdmissionRoutine extends Routine {
  protected readonly intervalMs = 1_000;

  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly clocks: SiteClocks,
    private readonly settings: AdmissionSettings,
    private readonly limits: PacingSettings,
    private readonly retries: RetrySettings,
    bell: QueueBell,
  ) {
    super();
    bell.listen(() => this.wake());
  }

  protected run(): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      // Replicas take turns, or each would fill the same free places.
      const drip = await tx.db.findOneOrFail(DripRow, { where: THE_DRIP, ...FOR_UPDATE });
      const now = new Date();
      await this.requests.moveAll(tx, 'requeue', sql`state = 'waiting' AND next_try_at <= ${now}`);

      await this.admitRecordings(tx);
      const candidates = await candidatesIn(tx.db, BATCH_SIZE);
      if (candidates.length === 0) return;
      const chosen = choose(candidates, await this.room(tx.db, drip, now));
      let released = 0;
      for (const candidate of chosen) {
        const isRelease = candidate.lane === 'backlog' && candidate.site !== null;
        const admitted = await this.admitIfFree(tx, candidate, isRelease ? bandwidthShare(drip) : undefined);
        if (admitted && isRelease) released++;
      }
      if (released > 0) await tx.db.update(DripRow, THE_DRIP, afterRelease(drip, released, now));
      if (chosen.length >= BATCH_SIZE) this.wake();
    });
  }

  /** A stream does not wait, so nothing holds its recording back but the recorders' own slots. */
  private async admitRecordings(tx: Transaction): Promise<void> {
    const due = await lockRequests(
      tx.db,
      sql`WHERE recording IS NOT NULL AND state = 'queued' AND admitted_at IS NULL
       ORDER BY position LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED`,
    );
    for (const request of due)
      await this.begin(tx, request, {
        signedIn: await tx.db.existsBy(CookiesRow, { site: pacedSiteOf(request) }),
      });
  }

  private async room(db: EntityManager, drip: DripRow, now: Date): Promise<Room> {
    const sites = await this.clocks.states(db);
    const downloading = sites.reduce((sum, site) => sum + site.backlogDownloading, 0);
    const inPipeline = await db.countBy(RequestRow, {
      lane: 'backlog',
      admittedAt: Not(IsNull()),
      recording: IsNull(),
    });
    const window = this.settings.backlogWindow - inPipeline;
    return { limits: this.limits, sites, window, drip: dripPlaces(drip, downloading, now) };
  }

  /** Someone may be cancelling or changing the request this moment. */
  private async admitIfFree(tx: Transaction, { id, site }: Candidate, bytesPerSecond?: number) {
    const request = await tx.db.findOne(RequestRow, {
      where: { id, state: 'queued', admittedAt: IsNull() },
      ...UNLESS_LOCKED,
    });
    if (!request) return false;
    const signedIn = site !== null && (await tx.db.existsBy(CookiesRow, { site }));
    await this.begin(tx, request, { signedIn, bytesPerSecond });
    if (site !== null) await this.clocks.pause(tx.db, site);
    return true;
  }

  private async begin(
    tx: Transaction,
    request: RequestRow,
    terms: Pick<DownloadVideo, 'signedIn' | 'bytesPerSecond'>,
  ): Promise<void> {
    const { url, site, videoId, allowGeneric, upload, rules, failures, doubtedUpTo, betterThan } = request;
    const ticket = await this.requests.admit(tx, request);
    if (upload) return sendStaged(tx, ticket, upload.video);
    const isLastTry = failures + 1 >= this.retries.mostTries;
    const tries = { failures, isLastTry, doubtedUpTo, betterThan: betterThan ?? undefined };
    const job = { ...terms, ...tries, ticket, url, site, videoId, allowGeneric, rules };
    if (request.recording) return tx.send(RecordStream, { ...job, isStopped: request.recording.isStopped });
    tx.send(DownloadVideo, {
      ...job,
      longerThan: betterThan === 0 ? request.held?.recordedSeconds : undefined,
    });
  }
}

/** A file that is kept as it is, and has been described, leaves nothing for transcode to do. */
function sendStaged(tx: Transaction, ticket: Ticket, video: StagedVideo): void {
  const { media } = video;
  if (!media || ticket.profile !== 'original')
    return tx.send(TranscodeVideo, { ticket, video, isFinal: true });
  const processing = {
    video: media.videoCodec ? 'copied' : null,
    audio: media.audioCodec ? 'copied' : null,
    settings: {},
    check: { duration: media.duration, read: 'header' },
  } as const;
  tx.send(StoreVersion, { ticket, video, media, processing });
}

const QUEUED = sql`state = 'queued' AND admitted_at IS NULL AND recording IS NULL`;

/**
 * The first few queued requests of each site and lane, the most deserving first.
 * It hops through the index from site to site, so its cost does not grow with the backlog.
 */
function candidatesIn(db: EntityManager, perSite: number): Promise<Candidate[]> {
  return query<Candidate>(
    db,
    sql`WITH RECURSIVE sites (name) AS (
       SELECT min(${PACED_SITE}) FROM intake.request WHERE ${QUEUED}
       UNION ALL
       SELECT (SELECT min(${PACED_SITE}) FROM intake.request WHERE ${QUEUED} AND ${PACED_SITE} > sites.name)
       FROM sites WHERE name IS NOT NULL)
     SELECT id, lanes.name AS lane, nullif(sites.name, '') AS site
     FROM sites, (VALUES ('urgent', 1), ('backlog', 2)) AS lanes (name, rank), LATERAL (
       SELECT id, priority, position FROM intake.request
       WHERE ${QUEUED} AND ${PACED_SITE} = sites.name AND lane = lanes.name
       ORDER BY priority DESC, position LIMIT ${perSite}) AS first
     ORDER BY rank, priority DESC, position`,
  );
}
