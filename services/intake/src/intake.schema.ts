import type { DatabaseSchema } from '#libs/database';
import { CookiesRow } from './cookies/cookies.entity.js';
import { CreateCookies } from './cookies/cookies.migration.js';
import { DeletionRow } from './holdings/deletion.entity.js';
import { CreateDeletions } from './holdings/deletions.migration.js';
import { LeaseRow } from './leases/lease.entity.js';
import { CreateLeases } from './leases/leases.migration.js';
import { ListingRow } from './listings/listing.entity.js';
import { CreateListings } from './listings/listings.migration.js';
import { CreateOutbox } from './outbox/outbox.migration.js';
import { DripRow } from './pacing/drip.entity.js';
import { CreatePacing } from './pacing/pacing.migration.js';
import { RequestRow } from './requests/request.entity.js';
import { CreateRequests } from './requests/requests.migration.js';
import { MarkOwnSongRequests } from './songs/own-requests.migration.js';
import { PlanRow } from './songs/plan.entity.js';
import { CreateSongs } from './songs/songs.migration.js';
import { SongSourceRow } from './songs/source.entity.js';
import { SubscriptionRow } from './subscriptions/subscription.entity.js';
import { CreateSubscriptions } from './subscriptions/subscriptions.migration.js';

export const intakeSchema: DatabaseSchema = {
  name: 'intake',
  entities: [
    RequestRow,
    SubscriptionRow,
    ListingRow,
    DeletionRow,
    LeaseRow,
    DripRow,
    CookiesRow,
    PlanRow,
    SongSourceRow,
  ],
  migrations: [
    CreateOutbox,
    CreateRequests,
    CreateSubscriptions,
    CreateListings,
    CreateDeletions,
    CreateLeases,
    CreatePacing,
    CreateCookies,
    CreateSongs,
    MarkOwnSongRequests,
  ],
};
