import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import {
  Failure,
  GetListing,
  type ListingRef,
  type ListingView,
  ListListingEntries,
  RecordListing,
  type ReplyOf,
  StartListing,
} from '#libs/contracts';
import { Outbox } from '../../requests/outbox.js';
import { Holodex } from '../site-apis/holodex.js';
import { readEntries } from './listing-entries.js';
import { ListingRecorder } from './listing-recorder.js';
import { ListingStarter } from './listing-starter.js';
import { ListingRow } from './listing.entity.js';
import { ListingsRoutine, lostAt } from './listings.routine.js';
import { HOLODEX, readSource, selectionFor } from './source.js';
import { titleToJudge } from './translated-titles.js';

@Controller()
export class ListingsController {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly listings: ListingStarter,
    private readonly recorder: ListingRecorder,
    private readonly routine: ListingsRoutine,
    private readonly holodex: Holodex,
  ) {}

  @MessagePattern(StartListing.subject)
  async start(@Payload() { url, dryRun, requestedBy, ...wanted }: StartListing): Promise<ListingView> {
    const source = readSource(url);
    if (source.site === HOLODEX) this.holodex.requireKey();
    const selection = selectionFor(source, wanted);
    return viewOf(
      await this.outbox.transaction((tx) =>
        this.listings.start(tx, source, selection, { dryRun, requestedBy }),
      ),
    );
  }

  @MessagePattern(GetListing.subject)
  async get(@Payload() { id }: ListingRef): Promise<ListingView> {
    const listing = await this.database.manager.findOneBy(ListingRow, { id });
    if (!listing)
      throw new Failure('not_found', `There is no listing ${id}. One that has ended is kept for a day.`);
    return viewOf(listing);
  }

  @MessagePattern(ListListingEntries.subject)
  async entries(@Payload() query: ListListingEntries): Promise<ReplyOf<typeof ListListingEntries>> {
    await this.get(query);
    return readEntries(this.database.manager, query);
  }

  @EventPattern<string>(RecordListing.subject)
  async record(@Payload() { listingId, entries, end }: RecordListing): Promise<void> {
    const [id = '', attempt] = listingId.split('.');
    await this.outbox.transaction(async (tx) => {
      const listing = await this.recorder.lock(tx, id, Number(attempt));
      if (!listing) return;
      const videos = entries.map((entry) => ({
        ...entry,
        place: entry.position,
        dateIsRough: true,
        title: titleToJudge(entry, listing.selection.rules),
      }));
      await this.recorder.take(tx, listing, videos, {
        nextTryAt: lostAt(listing),
        ...(end && { ending: end }),
      });
      if (listing.state !== 'running') tx.afterCommit(() => this.routine.wake());
    });
  }
}

function viewOf({ id, site, url, dryRun, state, tally, error, nextTryAt }: ListingRow): ListingView {
  const retriesAt = state === 'waiting' && error ? nextTryAt : null;
  return { id, site, url, dryRun, state, tally, error, nextTryAt: retriesAt?.toISOString() ?? null };
}
