import { Controller } from '@nestjs/common';
import {
  EditSubscription,
  ExcludeVideos,
  GetListing,
  GetSubscription,
  ListListingEntries,
  ListSubscriptions,
  type PayloadOf,
  RefreshSubscription,
  ResetSubscription,
  StartListing,
  SubmitList,
  Subscribe,
  Unsubscribe,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { HandleCall } from '../http/index.js';

/** As much as one message on the broker can carry, with room for its defaults. */
const BATCH = { bodyLimit: 900_000, secretBody: true };

@Controller()
export class SubscriptionsController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/subscriptions', 'admin', ListSubscriptions)
  list(fields: PayloadOf<typeof ListSubscriptions>) {
    return this.broker.call(ListSubscriptions, fields);
  }

  @HandleCall('POST /api/v1/subscriptions', 'admin', Subscribe)
  subscribe(fields: PayloadOf<typeof Subscribe>) {
    return this.broker.call(Subscribe, fields);
  }

  @HandleCall('GET /api/v1/subscriptions/:id', 'admin', GetSubscription)
  get(fields: PayloadOf<typeof GetSubscription>) {
    return this.broker.call(GetSubscription, fields);
  }

  @HandleCall('PATCH /api/v1/subscriptions/:id', 'admin', EditSubscription)
  edit(fields: PayloadOf<typeof EditSubscription>) {
    return this.broker.call(EditSubscription, fields);
  }

  @HandleCall('DELETE /api/v1/subscriptions/:id', 'admin', Unsubscribe)
  unsubscribe(fields: PayloadOf<typeof Unsubscribe>) {
    return this.broker.call(Unsubscribe, fields);
  }

  @HandleCall('POST /api/v1/subscriptions/:id/refresh', 'admin', RefreshSubscription)
  refresh(fields: PayloadOf<typeof RefreshSubscription>) {
    return this.broker.call(RefreshSubscription, fields);
  }

  @HandleCall('POST /api/v1/subscriptions/:id/reset', 'admin', ResetSubscription)
  reset(fields: PayloadOf<typeof ResetSubscription>) {
    return this.broker.call(ResetSubscription, fields);
  }

  @HandleCall('POST /api/v1/listings', 'admin', StartListing, { status: 202 })
  startListing(fields: PayloadOf<typeof StartListing>) {
    return this.broker.call(StartListing, fields);
  }

  @HandleCall('GET /api/v1/listings/:id', 'admin', GetListing)
  getListing(fields: PayloadOf<typeof GetListing>) {
    return this.broker.call(GetListing, fields);
  }

  @HandleCall('GET /api/v1/listings/:id/entries', 'admin', ListListingEntries)
  listListingEntries(fields: PayloadOf<typeof ListListingEntries>) {
    return this.broker.call(ListListingEntries, fields);
  }

  @HandleCall('POST /api/v1/backlog', 'admin', SubmitList, BATCH)
  submitList(fields: PayloadOf<typeof SubmitList>) {
    return this.broker.call(SubmitList, fields);
  }

  @HandleCall('POST /api/v1/exclusions', 'admin', ExcludeVideos, BATCH)
  excludeVideos(fields: PayloadOf<typeof ExcludeVideos>) {
    return this.broker.call(ExcludeVideos, fields);
  }
}
