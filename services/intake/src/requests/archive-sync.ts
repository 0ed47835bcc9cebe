import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  ArchiveOptions,
  deletedFailure,
  Failure,
  type Identity,
  type IndexedVideo,
  ReindexVideos,
  type StoredSummary,
  SummariseVideo,
  type VideoChanged,
} from '#libs/contracts';
import { FOR_UPDATE, lockUntilCommit } from '#libs/database';
import { Broker } from '#libs/messaging';
import { videoUrl } from '#libs/sites';
import { recordDeletion } from './deletions.js';
import { Held } from './held.js';
import { Outbox, type Transaction } from './outbox.js';
import { RequestRow } from './request.entity.js';
import { RequestWriter } from './request.writer.js';

type Stored = StoredSummary['held'][number];

const LOST = new Failure('not_found', 'The archive has lost this video. Ask for it again.');

const lockOf = ({ site, videoId }: Identity) => `reprise.video ${site} ${videoId}`;

/** Keeps the requests true to the bucket, which knows best what is archived. */
@Injectable()
export class ArchiveSync {
  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly broker: Broker,
  ) {}

  /** Safe to repeat, in any order: the bucket is read under the lock, so whoever writes last has read last. */
  follow({ site, videoId, revision }: VideoChanged): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      await lockUntilCommit(tx.db, lockOf({ site, videoId }));
      const stored = await this.broker.call(SummariseVideo, { site, videoId });
      // A state that has been lost since the change must not lift a deletion.
      if (stored.revision >= revision) await this.apply(tx, stored);
    });
  }

  /** The same for many. The catalog reads the bucket for both, so a rebuild reads each video once. */
  rebuild(videos: Identity[]): Promise<IndexedVideo[]> {
    return this.outbox.transaction(async (tx) => {
      for (const name of videos.map(lockOf).sort()) await lockUntilCommit(tx.db, name);
      const indexed = await this.broker.call(ReindexVideos, { videos });
      for (const stored of indexed) await this.apply(tx, stored);
      return indexed;
    });
  }

  record(stored: StoredSummary): Promise<void> {
    return this.outbox.transaction((tx) => this.apply(tx, stored));
  }

  private async apply(
    tx: Transaction,
    { site, videoId, held, deletion, readAt }: StoredSummary,
  ): Promise<void> {
    const video = { site, videoId };
    await recordDeletion(tx.db, video, deletion);
    for (const version of held) await this.remember(tx, video, version);

    for (const request of await tx.db.find(RequestRow, { where: video, ...FOR_UPDATE })) {
      const version = held.find(({ profile }) => profile === request.profile);
      if (version) await this.settle(tx, request, version, deletion !== null);
      else if (deletion || (request.archivedAt && request.archivedAt < new Date(readAt))) {
        await this.forget(tx, request, deletion ? deletedFailure(video) : LOST);
      } else if (request.error?.code === 'deleted') await this.requests.amend(tx, request, { error: null });
    }
  }

  /** After the database is lost, the bucket still tells which videos need no second download. */
  private async remember(tx: Transaction, video: Identity, held: Stored): Promise<void> {
    const { version, profile, title, archivedAt } = held;
    await this.requests.insert(tx, {
      ...video,
      id: randomUUID(),
      url: held.url ?? videoUrl(video) ?? title,
      options: ArchiveOptions.parse({ maxHeight: held.maxHeight }),
      lane: 'backlog',
      version,
      profile,
      title,
      archivedAt: new Date(archivedAt),
      held: Held.parse(held),
    });
  }

  /** A request from an old backup may still want what has been archived since. One in the pipeline ends by itself. */
  private async settle(
    tx: Transaction,
    request: RequestRow,
    stored: Stored,
    isDeleted: boolean,
  ): Promise<void> {
    const held = Held.parse(stored);
    if (request.state === 'archived') {
      if (request.held?.version !== held.version) await this.requests.learn(tx, request, held);
      return;
    }
    const wantsNewer = request.force && request.version !== held.version;
    if (isDeleted || !(request.admittedAt || wantsNewer))
      await this.requests.archive(tx, request, stored.title, held);
  }

  private forget(tx: Transaction, request: RequestRow, { code, message }: Failure): Promise<void> {
    const isOver = request.state === 'archived' || code === 'deleted';
    return isOver
      ? this.requests.forget(tx, request, { code, message })
      : this.requests.amend(tx, request, { archivedAt: null });
  }
}
