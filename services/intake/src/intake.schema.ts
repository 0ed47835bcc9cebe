import type { DatabaseSchema } from '#libs/database';
import { ListingRow } from './requesters/channel-listings/listing.entity.js';
import { CreateListings } from './requesters/channel-listings/listings.migration.js';
import { LeaseRow } from './requesters/outside-workers/lease.entity.js';
import { CreateLeases } from './requesters/outside-workers/leases.migration.js';
import { MarkOwnSongRequests } from './requesters/songs/own-requests.migration.js';
import { RecallSongFetches } from './requesters/songs/recalled-fetches.migration.js';
import { SongPlanRow } from './requesters/songs/song-plan.entity.js';
import { SongSourceRow } from './requesters/songs/song-source.entity.js';
import { CreateSongs } from './requesters/songs/songs.migration.js';
import { KeepPriorities } from './requesters/subscriptions/kept-priorities.migration.js';
import { SubscriptionRow } from './requesters/subscriptions/subscription.entity.js';
import { CreateSubscriptions } from './requesters/subscriptions/subscriptions.migration.js';
import { DeletionRow } from './requests/deletions.js';
import { CreateDeletions } from './requests/deletions.migration.js';
import { RecordWhatIsHeld } from './requests/held.migration.js';
import { CreateOutbox } from './requests/outbox.migration.js';
import { RecordStreams } from './requests/recordings.migration.js';
import { RequestRow } from './requests/request.entity.js';
import { CreateRequests } from './requests/requests.migration.js';
import { CookiesRow } from './scheduling/cookies/cookies.entity.js';
import { CreateCookies } from './scheduling/cookies/cookies.migration.js';
import { DripRow } from './scheduling/pacing/drip.entity.js';
import { CreatePacing } from './scheduling/pacing/pacing.migration.js';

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
    SongPlanRow,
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
    RecordWhatIsHeld,
    KeepPriorities,
    RecallSongFetches,
    RecordStreams,
  ],
};
