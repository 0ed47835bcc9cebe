import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  ArchiveOptions,
  deletedFailure,
  Failure,
  type Identity,
  type RecordHoldings,
  type RefetchVideo,
} from '#libs/contracts';
import { videoUrl } from '#libs/sites';
import { Outbox, type Transaction } from '../outbox/outbox.js';
import { FOR_UPDATE } from '../requests/find-request.js';
import { Lifecycle } from '../requests/lifecycle.js';
import { RequestRow } from '../requests/request.entity.js';
import { Submissions } from '../requests/submissions.js';
import { recordDeletion } from './deletions.js';

type Held = RecordHoldings['held'][number];

/** Keeps the requests true to the bucket, which knows best what is archived. */
@Injectable()
export class Holdings {
  constructor(
    private readonly outbox: Outbox,
    private readonly lifecycle: Lifecycle,
    private readonly submissions: Submissions,
  ) {}

  record({ held, deletion, readAt, ...video }: RecordHoldings): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      await recordDeletion(tx.db, video, deletion);
      for (const version of held) await insertUnlessKnown(tx, video, version);

      for (const request of await tx.db.find(RequestRow, { where: video, ...FOR_UPDATE })) {
        const version = held.find(({ profile }) => profile === request.profile);
        if (version) await this.settle(tx, request, version, deletion !== null);
        else if (deletion || (request.archivedAt && request.archivedAt < new Date(readAt))) {
          await this.forget(tx, request, deletion ? deletedFailure(video) : LOST);
        }
      }
    });
  }

  /** Goes by way of a submission, so that the address must still be one that Reprise may fetch. */
  async refetch({ site, videoId, profile, lane }: RefetchVideo): Promise<string[]> {
    const requests = await this.outbox.transaction(({ db }) =>
      db.findBy(RequestRow, { site, videoId, ...(profile && { profile }) }),
    );
    const requestIds: string[] = [];
    for (const request of requests.filter(({ archivedAt }) => profile ?? archivedAt)) {
      const url = videoUrl({ site, videoId }) ?? request.url;
      if (!URL.canParse(url)) {
        throw new Failure(
          'conflict',
          `It came from the file ${url}. Add that again with \`reprise add --force\`.`,
        );
      }
      const { options, requestedBy } = request;
      const wishes = {
        profile: request.profile,
        options,
        force: true,
        requestedBy: requestedBy ?? undefined,
      };
      requestIds.push((await this.submissions.submit({ url, ...wishes }, lane)).id);
    }
    if (requestIds.length > 0) return requestIds;
    throw new Failure(
      'not_found',
      `No request for ${videoId} is on record. Ask with \`reprise add --force\`.`,
    );
  }

  /** A request from an old backup may still want what has been archived since. One in the pipeline ends by itself. */
  private async settle(tx: Transaction, request: RequestRow, held: Held, isDeleted: boolean): Promise<void> {
    const wantsNewer = request.force && request.version !== held.version;
    if (request.state === 'archived' || (!isDeleted && (request.admittedAt || wantsNewer))) return;
    await this.lifecycle.archive(tx, request, held.title);
  }

  private async forget(tx: Transaction, request: RequestRow, { code, message }: Failure): Promise<void> {
    const isOver = request.state === 'archived' || code === 'deleted';
    if (isOver) await this.lifecycle.cancel(tx, request, { code, message });
    await tx.db.update(RequestRow, request.id, { archivedAt: null, ...(isOver && { version: null }) });
  }
}

const LOST = new Failure('not_found', 'The archive has lost this video. Ask for it again.');

/** After the database is lost, the bucket still tells which videos need no second download. */
async function insertUnlessKnown({ db }: Transaction, video: Identity, held: Held): Promise<void> {
  const { version, profile, title, archivedAt } = held;
  await db
    .createQueryBuilder()
    .insert()
    .into(RequestRow)
    .values({
      ...video,
      id: randomUUID(),
      url: held.url ?? videoUrl(video) ?? title,
      options: ArchiveOptions.parse({}),
      lane: 'backlog',
      state: 'archived',
      version,
      profile,
      title,
      archivedAt: new Date(archivedAt),
    })
    .orIgnore()
    .updateEntity(false)
    .execute();
}
