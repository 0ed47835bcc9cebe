import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Raw } from 'typeorm';
import {
  ClearStaging,
  type IdentifyRequest,
  type Lane,
  type Receipt,
  type Submission,
  type SubmitUpload,
  type Wishes,
} from '#libs/contracts';
import { log } from '#libs/runtime';
import { identify } from '#libs/sites';
import { AdmissionRoutine } from '../admission/admission.routine.js';
import { refuseIfDeleted } from '../holdings/deletions.js';
import { Outbox, type Transaction } from '../outbox/outbox.js';
import { whenAskedAgain } from './asked-again.js';
import { findRequest, FOR_UPDATE, lockAttempt } from './find-request.js';
import { Lifecycle } from './lifecycle.js';
import { RequestRow } from './request.entity.js';
import { RequestSettings } from './request.settings.js';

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

/** Takes single requests, and keeps to one request for each video and profile. */
@Injectable()
export class Submissions {
  constructor(
    private readonly outbox: Outbox,
    private readonly lifecycle: Lifecycle,
    private readonly admission: AdmissionRoutine,
    private readonly settings: RequestSettings,
  ) {}

  async submit(submission: Submission, lane: Lane = 'urgent'): Promise<Receipt> {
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
      const where = { site, videoId, profile: request.profile };
      const twin = await tx.db.findOne(RequestRow, { where, ...FOR_UPDATE });
      if (!twin) await tx.db.update(RequestRow, request.id, { site, videoId });
      if (!twin || twin.id === request.id) return true;

      // Only people and lists ask by an address that hides its id.
      await tx.db.update(RequestRow, twin.id, { subscribedOnly: false });
      await this.askAgain(tx, twin, request);
      await this.lifecycle.merge(tx, request, twin);
      return false;
    });
  }

  private async take(ask: Ask): Promise<Receipt> {
    const receipt = await this.outbox.transaction(async (tx): Promise<Receipt> => {
      await refuseIfDeleted(tx.db, ask.site, ask.videoId);
      const id = randomUUID();
      if (await insertUnlessKnown(tx, id, ask)) {
        tx.afterCommit(() => this.admission.wake());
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
    const { outcome, action } = whenAskedAgain(request, ask);
    const { url, allowGeneric, upload, lane, options, force, requestedBy } = ask;
    // No rule stands between a person and a video, and no subscription's end takes it from them.
    if (lane === 'urgent') await tx.db.update(RequestRow, request.id, { rules: null, subscribedOnly: false });
    else if (upload) await tx.db.update(RequestRow, request.id, { subscribedOnly: false });
    if (action === 'queue') {
      const renewed = {
        url,
        allowGeneric,
        upload,
        lane,
        options,
        force,
        requestedBy,
        rules: null,
        failures: 0,
      };
      await this.lifecycle.queue(tx, request, renewed);
      return outcome;
    }
    if (action === 'hurry') {
      await tx.db.update(RequestRow, request.id, { lane });
      tx.afterCommit(() => this.admission.wake());
    }
    // The same folder comes twice when a caller missed the first reply.
    if (upload && upload.folder !== request.upload?.folder) {
      tx.send(ClearStaging, { folders: [upload.folder] }, 'backlog');
    }
    return outcome;
  }
}

function wishesOf({ profile, options, force, requestedBy }: Wishes) {
  return { profile, options, force, requestedBy: requestedBy ?? null };
}

/** Of any number of callers at once, the unique indexes let one insert. The rest wait for it, and then find it. */
async function insertUnlessKnown({ db }: Transaction, id: string, ask: Ask): Promise<boolean> {
  await db
    .createQueryBuilder()
    .insert()
    .into(RequestRow)
    .values({ id, ...ask, address: ask.videoId === null ? ask.url : null })
    .orIgnore()
    .updateEntity(false)
    .execute();
  return db.existsBy(RequestRow, { id });
}

async function lockKnown({ db }: Transaction, { site, videoId, url, profile }: Ask): Promise<RequestRow> {
  const address = Raw((column) => `md5(${column}) = md5(:url) AND ${column} = :url`, { url });
  const where = videoId === null ? { address, profile } : { site, videoId, profile };
  const { id } = await db.findOneOrFail(RequestRow, { select: { id: true }, where });
  return findRequest(db, id, FOR_UPDATE);
}
