import { Injectable } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import { Failure } from '#libs/contracts';
import { UNLESS_LOCKED } from '#libs/database';
import { Routine } from '#libs/runtime';
import { Outbox } from '../../requests/outbox.js';
import { Holodex, type HolodexPage } from '../site-apis/holodex.js';
import { ListingRecorder } from './listing-recorder.js';
import { type Bookmark, ListingRow } from './listing.entity.js';
import { HOLODEX, topicsAt } from './source.js';

const START: Bookmark = { topic: 0, offset: 0, seenInTopic: 0, seen: 0 };
/** Longer than one page can take. */
const TURN_MS = 60_000;
/** Of each topic. All of them would take a quarter of an hour. */
const DRY_RUN_DEPTH = 200;

/** Walks through Holodex a page at a time. The bookmark is saved with each page, so a restart loses none. */
@Injectable()
export class HolodexRoutine extends Routine {
  protected readonly intervalMs = 2_000;

  constructor(
    private readonly outbox: Outbox,
    private readonly holodex: Holodex,
    private readonly recorder: ListingRecorder,
  ) {
    super();
  }

  protected async run(): Promise<void> {
    const claimed = await this.claim();
    if (!claimed) return;
    const at = claimed.bookmark ?? START;
    const page = await this.holodex
      .page(topicsAt(claimed.url)[at.topic] ?? '', at)
      .catch((error: unknown) => Failure.from(error));

    await this.outbox.transaction(async (tx) => {
      const listing = await this.recorder.lock(tx, claimed.id, claimed.attempt);
      if (!listing) return;
      if (page instanceof Failure) return this.recorder.fail(tx, listing, page.toReport());

      const videos = page.offers.map((offer, index) => ({
        ...offer,
        place: at.seen + index + 1,
        position: at.seenInTopic + index + 1,
      }));
      const bookmark = after(at, page, depthOf(listing));
      const isLast = bookmark.topic >= topicsAt(listing.url).length;
      const ending = isLast ? { total: bookmark.seen, unreadable: 0, failure: null } : null;
      await this.recorder.take(tx, listing, videos, {
        bookmark,
        ending,
        failures: 0,
        nextTryAt: page.resumeAt,
      });
    });
    this.wake();
  }

  private claim(): Promise<ListingRow | null> {
    return this.outbox.transaction(async ({ db }) => {
      const listing = await db.findOne(ListingRow, {
        where: { site: HOLODEX, nextTryAt: LessThanOrEqual(new Date()) },
        order: { nextTryAt: 'ASC' },
        ...UNLESS_LOCKED,
      });
      if (!listing) return null;
      const turn = { attempt: listing.attempt + 1, nextTryAt: new Date(Date.now() + TURN_MS) };
      await db.update(ListingRow, listing.id, { ...turn, state: 'running', error: null });
      return Object.assign(listing, turn);
    });
  }
}

function depthOf({ dryRun, newest, selection }: ListingRow): number {
  return dryRun ? DRY_RUN_DEPTH : (selection.rules.latest ?? newest ?? Infinity);
}

function after(at: Bookmark, { offers, next }: HolodexPage, depth: number): Bookmark {
  const seen = at.seen + offers.length;
  const seenInTopic = at.seenInTopic + offers.length;
  return next && seenInTopic < depth
    ? { ...next, topic: at.topic, seenInTopic, seen }
    : { ...START, topic: at.topic + 1, seen };
}
