import { Injectable } from '@nestjs/common';
import { ClearStaging, type FailureCode, RequestFailed, stagingFolders } from '#libs/contracts';
import { Claims } from '#libs/messaging';
import { log } from '#libs/runtime';
import { AdmissionRoutine } from '../admission/admission.routine.js';
import type { Transaction } from '../outbox/outbox.js';
import { RequestRow } from './request.entity.js';

type RequestError = NonNullable<RequestRow['error']>;
type Changes = Partial<RequestRow>;

/** Faults of the files themselves. After any other, an upload stays in staging for a retry. */
const HOPELESS_UPLOAD: readonly FailureCode[] = ['bad_media', 'incomplete', 'too_large'];

/** Every way that a request leaves the pipeline or returns to the queue. The caller holds the row's lock. */
@Injectable()
export class Lifecycle {
  constructor(
    private readonly admission: AdmissionRoutine,
    private readonly claims: Claims,
  ) {}

  queue(tx: Transaction, request: RequestRow, changes: Changes = {}): Promise<void> {
    // Until its version is archived, a request keeps it: an earlier attempt may have stored it already.
    const version = request.state === 'archived' ? null : request.version;
    return this.move(tx, request, { state: 'queued', version, ...changes });
  }

  wait(tx: Transaction, request: RequestRow, error: RequestError, changes: Changes): Promise<void> {
    return this.move(tx, request, { state: 'waiting', error, ...changes });
  }

  /** To an outside worker. It returns to the queue at `nextTryAt` unless the files have come by then. */
  lend(tx: Transaction, request: RequestRow, nextTryAt: Date): Promise<void> {
    return this.move(tx, request, { state: 'downloading', nextTryAt });
  }

  park(tx: Transaction, request: RequestRow, error: RequestError): Promise<void> {
    return this.move(tx, request, { state: 'parked', error });
  }

  async fail(tx: Transaction, request: RequestRow, error: RequestError): Promise<void> {
    const upload = HOPELESS_UPLOAD.includes(error.code) ? null : request.upload;
    await this.move(tx, request, { state: 'failed', error, upload });
    const { id: requestId, url, site, videoId, requestedBy } = request;
    const at = new Date().toISOString();
    tx.send(RequestFailed, { requestId, url, site, videoId, requestedBy, error, at });
  }

  cancel(tx: Transaction, request: RequestRow, error: RequestError | null = null): Promise<void> {
    return this.move(tx, request, { state: 'cancelled', error, upload: null });
  }

  merge(tx: Transaction, request: RequestRow, into: RequestRow): Promise<void> {
    return this.move(tx, request, { state: 'cancelled', mergedInto: into.id });
  }

  archive(tx: Transaction, request: RequestRow, title: string): Promise<void> {
    const archivedAt = new Date();
    return this.move(tx, request, { state: 'archived', title, archivedAt, upload: null, force: false });
  }

  private async move(tx: Transaction, request: RequestRow, changes: Changes): Promise<void> {
    const folders: string[] = [];
    if (request.upload && changes.upload !== undefined && changes.upload?.folder !== request.upload.folder) {
      folders.push(request.upload.folder);
    }
    if (request.admittedAt) {
      const attempt = { requestId: request.id, attempt: request.attempt };
      // Storage has cleared up after an attempt that reached the archive.
      if (changes.state !== 'archived') folders.push(stagingFolders.attempt(attempt));
      tx.afterCommit(() => this.claims.callOff(attempt));
    }
    if (folders.length > 0) tx.send(ClearStaging, { folders }, 'backlog');

    const atRest = {
      admittedAt: null,
      fraction: 0,
      secondsLeft: null,
      chunks: null,
      error: null,
      nextTryAt: null,
    };
    await tx.db.update(RequestRow, request.id, { ...atRest, ...changes });
    Object.assign(request, atRest, changes, { updatedAt: new Date() });
    tx.afterCommit(() => {
      log.info({ requestId: request.id, state: request.state, code: request.error?.code }, 'request moved');
      this.admission.wake();
    });
  }
}
