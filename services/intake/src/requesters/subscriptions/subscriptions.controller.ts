import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import {
  EditSubscription,
  FindUnsubscribed,
  GetSubscription,
  ListOverdueVideos,
  ListSubscriptions,
  RefreshSubscription,
  type ReplyOf,
  ResetSubscription,
  Subscribe,
  type SubscriptionRef,
  type SubscriptionView,
  Unsubscribe,
} from '#libs/contracts';
import { listOverdueVideos } from './sole-requests.js';
import { SubscriptionReader } from './subscription.reader.js';
import { Subscriptions } from './subscriptions.js';

@Controller()
export class SubscriptionsController {
  constructor(
    private readonly database: DataSource,
    private readonly subscriptions: Subscriptions,
    private readonly reader: SubscriptionReader,
  ) {}

  @MessagePattern(Subscribe.subject)
  async subscribe(@Payload() order: Subscribe): Promise<ReplyOf<typeof Subscribe>> {
    const { id, isNew } = await this.subscriptions.add(order);
    return { ...(await this.reader.get(id)), outcome: isNew ? 'subscribed' : 'already_subscribed' };
  }

  @MessagePattern(ListSubscriptions.subject)
  list(@Payload() query: ListSubscriptions): Promise<ReplyOf<typeof ListSubscriptions>> {
    return this.reader.list(query);
  }

  @MessagePattern(GetSubscription.subject)
  get(@Payload() { id }: SubscriptionRef): Promise<SubscriptionView> {
    return this.reader.get(id);
  }

  @MessagePattern(EditSubscription.subject)
  async edit(@Payload() changes: EditSubscription): Promise<SubscriptionView> {
    await this.subscriptions.edit(changes);
    return this.reader.get(changes.id);
  }

  @MessagePattern(RefreshSubscription.subject)
  async refresh(@Payload() { id }: SubscriptionRef): Promise<SubscriptionView> {
    await this.subscriptions.refresh(id);
    return this.reader.get(id);
  }

  @MessagePattern(ResetSubscription.subject)
  async reset(@Payload() { id }: SubscriptionRef): Promise<SubscriptionView> {
    await this.subscriptions.reset(id);
    return this.reader.get(id);
  }

  @MessagePattern(Unsubscribe.subject)
  async unsubscribe(@Payload() order: Unsubscribe): Promise<ReplyOf<typeof Unsubscribe>> {
    return { deleted: await this.subscriptions.remove(order) };
  }

  @MessagePattern(ListOverdueVideos.subject)
  overdue(@Payload() page: ListOverdueVideos): Promise<ReplyOf<typeof ListOverdueVideos>> {
    return listOverdueVideos(this.database.manager, page);
  }

  @MessagePattern(FindUnsubscribed.subject)
  async unsubscribed(@Payload() query: FindUnsubscribed): Promise<ReplyOf<typeof FindUnsubscribed>> {
    return { videos: await this.reader.unsubscribed(query) };
  }
}
