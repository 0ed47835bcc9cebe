import { Controller } from '@nestjs/common';
import {
  EditSubscription,
  ExcludeVideos,
  GetListing,
  GetSubscription,
  ListListingEntries,
  ListSubscriptions,
  RefreshSubscription,
  ResetSubscription,
  StartListing,
  SubmitList,
  Subscribe,
  Unsubscribe,
} from '#libs/contracts';
import { Forward } from '../http/index.js';

/** As much as one message on the broker can carry, with room for its defaults. */
const BATCH = { bodyLimit: 900_000, secretBody: true };

@Controller()
@Forward('GET /api/v1/subscriptions', 'admin', ListSubscriptions)
@Forward('POST /api/v1/subscriptions', 'admin', Subscribe)
@Forward('GET /api/v1/subscriptions/:id', 'admin', GetSubscription)
@Forward('PATCH /api/v1/subscriptions/:id', 'admin', EditSubscription)
@Forward('DELETE /api/v1/subscriptions/:id', 'admin', Unsubscribe)
@Forward('POST /api/v1/subscriptions/:id/refresh', 'admin', RefreshSubscription)
@Forward('POST /api/v1/subscriptions/:id/reset', 'admin', ResetSubscription)
@Forward('POST /api/v1/listings', 'admin', StartListing, { status: 202 })
@Forward('GET /api/v1/listings/:id', 'admin', GetListing)
@Forward('GET /api/v1/listings/:id/entries', 'admin', ListListingEntries)
@Forward('POST /api/v1/backlog', 'admin', SubmitList, BATCH)
@Forward('POST /api/v1/exclusions', 'admin', ExcludeVideos, BATCH)
export class SubscriptionsController {}
