import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import {
  ClearStaging,
  type IdentifyRequest,
  type Lane,
  type Receipt,
  type SubmitUpload,
  SummariseVideo,
  type Wishes,
} from '#libs/contracts';
import { FOR_UPDATE, queryOne } from '#libs/database';
import { Broker } from '#libs/messaging';
import { log } from '#libs/runtime';
import { identify } from '#libs/sites';
import { joined, recordingFor, renewal, whenAskedAgain } from './asked-again.js';
import { refuseIfDeleted } from './deletions.js';
import { Held } from './held.js';
import { Outbox, type Transaction } from './outbox.js';
import { RequestRow } from './request.entity.js';
import { findRequest, lockAttempt } from './request.reader.js';
import { RequestSettings } from './request.settings.js';
import { RequestWriter } from './request.writer.js';
import { phaseOf } from './transitions.js';

type Ask = Pick<
  RequestRow,
  | 'url'
  | 'allowGeneric'
  | 'site'
  | 'videoId'
  | 'upload'
  | 'lane'
  | 'profile'
  | 'options'
  | 'force'
  | 'requestedBy'
>;

/** A video that is fetched again keeps its profile, which may be one of a later release. */
type Wanted = Omit<Wishes, 'profile'> & { profile: string };

/** Takes single requests, and keeps to one request for each video and profile. */
@Injectable()
export class Submissions {
  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,

    private readonly broker: Broker,
    private readonly settings: RequestSettings,
  ) {}

  async submit(submission: Wanted & { url: string }, lane: Lane = 'urgent'): Promise<Receipt> {
    const { url, allowGeneric, site, videoId } = identify(submission.url, this.settings.allowedHosts);
    return this.take({ url, allowGeneric, site, videoId, upload: null, lane, ...wishesOf(submission) });
  }

  submitUpload({ url, folder, video, lane, ...wishes }: SubmitUpload): Promise<Receipt> {
    const { site, videoId } = video;
    const upload = { folder, video };
    return this.take({ url, allowGeneric: false, site, videoId, upload, lane, ...wishesOf(wishes) });
  }

  /** Gives a request the identity that yt-dlp found. Resolves to whether it is still the one to fetch the video. */
  identify({ ticket, site, videoId }: IdentifyRequest): Promise<boolean> {
    return this.outbox.transaction(async (tx) => {
      const request = await lockAttempt(tx.db, ticket);
      if (!request) return false;
      // A channel's address leads to another stream each time.
      if (request.recording && site !== 'web') await this.requests.amend(tx, request, { address: null });
      const where = { site, videoId, profile: request.profile };
      const twin = await tx.db.findOne(RequestRow, { where, ...FOR_UPDATE });
      if (!twin) await this.requests.amend(tx, request, { site, videoId });
      if (!twin || twin.id === request.id) return true;

      // Only people and lists ask by an address that hides its id.
      await this.requests.amend(tx, twin, { subscribedOnly: false });
      await this.askAgain(tx, twin, request);
      await this.requests.merge(tx, request, twin);
      return false;
    });
  }

  private async take(ask: Ask): Promise<Receipt> {
    const receipt = await this.outbox.transaction(async (tx): Promise<Receipt> => {
      await refuseIfDeleted(tx.db, ask.site, ask.videoId);
      const id = randomUUID();
      const address = ask.videoId === null ? ask.url : null;
      if (await this.requests.insert(tx, { id, ...ask, address, recording: recordingFor(ask) })) {
        return { id, outcome: 'queued', site: ask.site, videoId: ask.videoId };
      }
      const request = await lockKnown(tx, ask);
      await refuseIfDeleted(tx.db, request.site, request.videoId);
      const outcome = await this.askAgain(tx, request, ask);
      return { id: request.id, outcome, site: request.site, videoId: request.videoId };
    });
    log.info({ requestId: receipt.id, outcome: receipt.outcome }, 'request taken');
    return receipt;
  }

  private async askAgain(tx: Transaction, request: RequestRow, ask: Ask): Promise<Receipt['outcome']> {
    await this.recallHeld(tx, request, ask);
    const { outcome, action } = whenAskedAgain(request, ask);
    const { upload, lane } = ask;
    // No rule stands between a person and a video, and no subscription's end takes it from them.
    if (lane === 'urgent') await this.requests.amend(tx, request, { rules: null, subscribedOnly: false });
    else if (upload) await this.requests.amend(tx, request, { subscribedOnly: false });
    if (action === 'queue' || action === 'upgrade') {
      await this.requests.queue(tx, request, 'renew', renewal(request, ask, action));
      return outcome;
    }
    if (outcome === 'already_queued') await this.requests.amend(tx, request, joined(request, ask));
    const recording = outcome === 'already_queued' && !request.recording && recordingFor(ask);
    if (recording && !request.upload && ['queued', 'waiting'].includes(request.state)) {
      if (phaseOf(request) === 'queued') await this.requests.amend(tx, request, { recording, lane });
      else await this.requests.queue(tx, request, 'requeue', { recording });
    }
    if (action === 'hurry') await this.requests.amend(tx, request, { lane });
    // The same folder comes twice when a caller missed the first reply.
    if (upload && upload.folder !== request.upload?.folder) {
      tx.send(ClearStaging, { folders: [upload.folder] }, 'backlog');
    }
    return outcome;
  }

  /** Release 0.1.0 kept no note of what it archived, which matters only when the cap is raised. */
  private async recallHeld(tx: Transaction, request: RequestRow, { options }: Ask): Promise<void> {
    const {
      site,
      videoId,
      archivedAt,
      held,
      options: { maxHeight },
    } = request;
    if (!archivedAt || videoId === null || held?.maxHeight !== undefined || options.maxHeight <= maxHeight)
      return;
    const summary = await this.broker.call(SummariseVideo, { site, videoId });
    const stored = summary.held.find(({ profile }) => profile === request.profile);
    if (stored)
      await this.requests.learn(
        tx,
        request,
        Held.parse({ ...stored, maxHeight: stored.maxHeight ?? maxHeight }),
      );
  }
}

function wishesOf({ profile, options, force, requestedBy }: Wanted) {
  return { profile, options, force, requestedBy: requestedBy ?? null };
}

async function lockKnown({ db }: Transaction, { site, videoId, url, profile }: Ask): Promise<RequestRow> {
  const isSame =
    videoId === null
      ? sql`md5(address) = md5(${url}) AND address = ${url}`
      : sql`site = ${site} AND video_id = ${videoId}`;
  const { id } = await queryOne<{ id: string }>(
    db,
    sql`SELECT id FROM intake.request WHERE ${isSame} AND profile = ${profile}`,
  );
  return findRequest(db, id, FOR_UPDATE);
}
