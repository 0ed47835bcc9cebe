import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager } from 'typeorm';
import { CheckAvailability, Failure, LOOKUP_TIMEOUT_MS, Selection } from '#libs/contracts';
import { lockUntilCommit, query } from '#libs/database';
import { Broker } from '#libs/messaging';
import { Routine } from '#libs/runtime';
import { identify, identifySource, reasonToSkip, videoUrl } from '#libs/sites';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { ListingStarter } from '../channel-listings/listing-starter.js';
import { ListingRow } from '../channel-listings/listing.entity.js';
import { SongPlansRoutine } from './song-plans.routine.js';
import { SongSourceRow, type TitledVideo } from './song-source.entity.js';
import { WantedSongSettings } from './songs.settings.js';

const HOUR_MS = 3_600_000;
/** A single video's title is asked for once, in effect. */
const TITLE_HOURS = 24 * 365;

/** Nothing is taken from a dry run. This rule only makes it say which videos are Shorts. */
const SELECTION = Selection.parse({ rules: { shorts: false } });

const A_SHORT = reasonToSkip(SELECTION.rules, { isShort: true });

interface Entry {
  site: string;
  videoId: string;
  title: string;
  duration: number | null;
  reason: string | null;
}

type Seen = { videos: TitledVideo[]; error?: string };

/** Keeps the listing cache of the plans' channels fresh, and learns the titles of their single videos. */
@Injectable()
export class SongSourcesRoutine extends Routine {
  protected readonly intervalMs = 2_000;

  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly broker: Broker,
    private readonly listings: ListingStarter,
    private readonly plans: SongPlansRoutine,
    private readonly requestSettings: RequestSettings,
    private readonly settings: WantedSongSettings,
  ) {
    super();
  }

  protected async run(): Promise<void> {
    const video = await this.outbox.transaction(async (tx) => {
      await lockUntilCommit(tx.db, 'reprise.song-sources');
      const due = await dueSources(tx.db);
      for (const source of due.filter(({ isVideo }) => !isVideo)) await this.list(tx, source);
      return due.find(({ isVideo }) => isVideo);
    });
    if (!video) return;
    await this.store(this.database.manager, video, await this.lookUp(video.url));
    this.wake();
  }

  /** Starts a channel's listing, or takes in the one that has ended. */
  private async list(tx: Transaction, source: Due): Promise<void> {
    const listing = source.listingId && (await tx.db.findOneBy(ListingRow, { id: source.listingId }));
    if (!listing) {
      const { id } = await this.listings.start(tx, identifySource(source.url), SELECTION, {
        dryRun: true,
      });
      await tx.db.update(SongSourceRow, source.url, { listingId: id });
    } else if (listing.state === 'done' || listing.state === 'failed') {
      const entries = await query<Entry>(
        tx.db,
        sql`SELECT site, video_id AS "videoId", title, duration, reason FROM intake.listing_entry
         WHERE listing_id = ${listing.id} AND title <> '' AND outcome <> 'unavailable' ORDER BY position`,
      );
      const videos = entries.flatMap(({ site, videoId, title, duration, reason }) => {
        const url = videoUrl({ site, videoId });
        return url
          ? [{ url, title, duration: duration ?? undefined, isShort: reason === A_SHORT || undefined }]
          : [];
      });
      await this.store(tx.db, source, { videos, error: listing.error?.message });
      await tx.db.delete(ListingRow, listing.id);
    }
  }

  private async lookUp(url: string): Promise<Seen> {
    try {
      const { site, videoId } = identify(url, this.requestSettings.allowedHosts);
      if (!videoId) return { videos: [], error: 'Give this video a name in the list.' };
      const seen = await this.broker.call(
        CheckAvailability,
        { site, videoId, url },
        { timeoutMs: LOOKUP_TIMEOUT_MS },
      );
      return seen.status === 'available'
        ? { videos: [{ url, title: seen.title }] }
        : { videos: [], error: seen.reason };
    } catch (error) {
      if (error instanceof Failure) return { videos: [], error: error.message };
      throw error;
    }
  }

  /** After a failure, what was seen before still holds, and the source is tried again within the hour. */
  private async store(db: EntityManager, { url, isVideo }: Due, { videos, error }: Seen): Promise<void> {
    const earlier = error ? (await db.findOneByOrFail(SongSourceRow, { url })).videos : [];
    const hours = Math.min(error ? 1 : Infinity, isVideo ? TITLE_HOURS : this.settings.listingHours);
    await db.update(SongSourceRow, url, {
      videos: [...new Map([...videos, ...earlier].map((video) => [video.url, video])).values()],
      error: error ?? null,
      listingId: null,
      listedAt: new Date(),
      // At least long enough for the plans to see that it is fresh.
      dueAt: new Date(Date.now() + Math.max(hours * HOUR_MS, 2 * this.intervalMs)),
    });
    this.plans.wake();
  }
}

type Due = Pick<SongSourceRow, 'url' | 'isVideo' | 'listingId'>;

/** A dry run needs its listings once, and an active plan for good. */
function dueSources(db: EntityManager): Promise<Due[]> {
  return query(
    db,
    sql`SELECT url, is_video AS "isVideo", listing_id AS "listingId" FROM intake.song_source
     WHERE due_at <= ${new Date()} AND url IN (
       SELECT source ->> 'url' FROM intake.song_plan, jsonb_array_elements(sources) AS source
       WHERE NOT source ? 'title' AND (matched_with IS NULL OR options @> '{"dryRun": false}'))
     ORDER BY due_at`,
  );
}
