import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { VideoFolder } from '#libs/archive-records';
import {
  archiveKeys,
  ChangeFollowed,
  Failure,
  type Identity,
  type ServiceName,
  VideoChanged,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { pause } from '#libs/runtime';

const FOLLOWERS: readonly ServiceName[] = ['catalog', 'intake'];
/** Within the time that a caller gives a call. */
const PATIENCE_MS = 12_000;

interface Announced {
  readonly folder: string;
  readonly behind: Set<string>;
  readonly settled: Promise<unknown>;
  readonly caughtUp: AbortController;
}

/** Publishes each change to a video, which the catalog and intake follow in their own time. */
@Injectable()
export class ChangeAnnouncer {
  private readonly recent = new Map<string, Announced>();

  constructor(private readonly broker: Broker) {
    broker.listen(ChangeFollowed, ({ changeId, service }) => {
      const change = this.recent.get(changeId);
      change?.behind.delete(service);
      if (change?.behind.size === 0) change.caughtUp.abort();
    });
  }

  async announce({ video, state }: VideoFolder): Promise<void> {
    const changeId = randomUUID();
    const caughtUp = new AbortController();
    const settled = pause(PATIENCE_MS, caughtUp.signal).finally(() => this.recent.delete(changeId));
    this.recent.set(changeId, {
      folder: archiveKeys.video(video),
      behind: new Set(FOLLOWERS),
      settled,
      caughtUp,
    });
    await this.broker.publish(VideoChanged, { ...video, changeId, revision: state.revision });
  }

  /** For whoever answers a person, whose next look must show the change. It is made whether or not this fails. */
  async untilFollowed(video: Identity): Promise<void> {
    const latest = [...this.recent.values()].findLast(({ folder }) => folder === archiveKeys.video(video));
    await latest?.settled;
    if (!latest?.behind.size) return;
    const who = [...latest.behind].join(' and ');
    throw new Failure(
      'unavailable',
      `The change is saved, but has not yet reached ${who}. Repeat it if it does not show.`,
    );
  }
}
