import { randomBytes } from 'node:crypto';
import { DownloadVideo, TranscodeVideo } from '#libs/contracts';
import type { Transaction } from '../outbox/outbox.js';
import { RequestRow } from '../requests/request.entity.js';

type Terms = Pick<DownloadVideo, 'signedIn' | 'bytesPerSecond'>;

/** Begins a new attempt at a locked request, by sending its first job. */
export async function admit(tx: Transaction, request: RequestRow, terms: Terms): Promise<void> {
  const { id: requestId, lane, profile, options, url, site, videoId, allowGeneric, upload } = request;
  const { rules, failures } = request;
  const admittedAt = new Date();
  const attempt = request.attempt + 1;
  const version = request.version ?? versionAt(admittedAt);
  await tx.db.update(RequestRow, requestId, { attempt, version, admittedAt });

  const ticket = { requestId, attempt, lane, version, profile, options };
  if (upload) tx.send(TranscodeVideo, { ticket, video: upload.video });
  else tx.send(DownloadVideo, { ...terms, ticket, url, site, videoId, allowGeneric, rules, failures });
}

/** Such as `20261221T140312345Z-9f2c`. The random end parts two profiles that are admitted together. */
function versionAt(time: Date): string {
  return `${time.toISOString().replace(/[-:.]/g, '')}-${randomBytes(2).toString('hex')}`;
}
