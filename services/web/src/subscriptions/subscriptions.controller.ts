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
  type SubscriptionView,
  Unsubscribe,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { audited, auditedDeeds, counted, differences, listed, quoted } from '../audit/audited.js';
import { HandleCall } from '../http/index.js';

/** As much as one message on the broker can carry, with room for its defaults. */
const BATCH = { bodyLimit: 900_000, secretBody: true };

const SUBSCRIPTION_WORDS = {
  rules: 'rules',
  profile: 'profile',
  options: 'options',
  priority: 'priority',
  retentionDays: 'retention',
};

const nameOf = ({ title }: SubscriptionView) => `the subscription to ${quoted(title)}`;

@Controller()
export class SubscriptionsController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/subscriptions', 'admin', ListSubscriptions)
  list(fields: PayloadOf<typeof ListSubscriptions>) {
    return this.broker.call(ListSubscriptions, fields);
  }

  @HandleCall('POST /api/v1/subscriptions', 'admin', Subscribe)
  async subscribe(fields: PayloadOf<typeof Subscribe>) {
    const subscription = await this.broker.call(Subscribe, fields);
    const isNew = subscription.outcome === 'subscribed';
    return auditedDeeds([isNew && `subscribed to ${quoted(subscription.title)}`], subscription);
  }

  @HandleCall('GET /api/v1/subscriptions/:id', 'admin', GetSubscription)
  get(fields: PayloadOf<typeof GetSubscription>) {
    return this.broker.call(GetSubscription, fields);
  }

  @HandleCall('PATCH /api/v1/subscriptions/:id', 'admin', EditSubscription)
  async edit(fields: PayloadOf<typeof EditSubscription>) {
    const before = await this.broker.call(GetSubscription, { id: fields.id });
    const after = await this.broker.call(EditSubscription, fields);
    const changed = differences(before, after, SUBSCRIPTION_WORDS);
    const deeds = [
      after.title !== before.title && `renamed ${nameOf(before)} as ${quoted(after.title)}`,
      after.paused !== before.paused && `${after.paused ? 'paused' : 'resumed'} ${nameOf(after)}`,
      changed.length > 0 && `changed the ${listed(changed)} of ${nameOf(after)}`,
    ];
    return auditedDeeds(deeds, after);
  }

  @HandleCall('DELETE /api/v1/subscriptions/:id', 'admin', Unsubscribe)
  async unsubscribe(fields: PayloadOf<typeof Unsubscribe>) {
    const { title } = await this.broker.call(GetSubscription, { id: fields.id });
    const { deleted } = await this.broker.call(Unsubscribe, fields);
    const trashing = deleted > 0 && `moved ${counted(deleted, 'video')} to the trash`;
    return auditedDeeds([`unsubscribed from ${quoted(title)}`, trashing], { deleted });
  }

  @HandleCall('POST /api/v1/subscriptions/:id/refresh', 'admin', RefreshSubscription)
  async refresh(fields: PayloadOf<typeof RefreshSubscription>) {
    const subscription = await this.broker.call(RefreshSubscription, fields);
    return audited(`Refreshed ${nameOf(subscription)}`, subscription);
  }

  @HandleCall('POST /api/v1/subscriptions/:id/reset', 'admin', ResetSubscription)
  async reset(fields: PayloadOf<typeof ResetSubscription>) {
    const subscription = await this.broker.call(ResetSubscription, fields);
    return audited(`Reset ${nameOf(subscription)}`, subscription);
  }

  @HandleCall('POST /api/v1/listings', 'admin', StartListing, { status: 202 })
  async startListing(fields: PayloadOf<typeof StartListing>) {
    const listing = await this.broker.call(StartListing, fields);
    return auditedDeeds([!listing.dryRun && `asked for the videos of ${listing.url}`], listing);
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
  async submitList(fields: PayloadOf<typeof SubmitList>) {
    const { verdicts } = await this.broker.call(SubmitList, fields);
    const added = fields.dryRun ? 0 : verdicts.filter(({ outcome }) => outcome === 'queued').length;
    return auditedDeeds([added > 0 && `added ${counted(added, 'video')} to the backlog`], { verdicts });
  }

  @HandleCall('POST /api/v1/exclusions', 'admin', ExcludeVideos, BATCH)
  async excludeVideos(fields: PayloadOf<typeof ExcludeVideos>) {
    const { added } = await this.broker.call(ExcludeVideos, fields);
    return auditedDeeds([added > 0 && `noted ${counted(added, 'video')} as kept elsewhere`], { added });
  }
}
