import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  type ChannelView,
  DiscoverVideos,
  FeatureVideos,
  GetChannel,
  GetTotals,
  ListChannels,
  ListDays,
  ListTags,
  ListWarnings,
  MoreFromChannel,
  type ReplyOf,
  type Scope,
  type Totals,
  type VideoFilter,
} from '#libs/contracts';
import { ChannelReader } from './channel.reader.js';
import { FigureReader } from './figure.reader.js';
import { VideoPicker } from './video.picker.js';

const today = () => new Date().toISOString().slice(0, 10);

@Controller()
export class BrowsingController {
  constructor(
    private readonly picker: VideoPicker,
    private readonly channels: ChannelReader,
    private readonly figures: FigureReader,
  ) {}

  @MessagePattern<string>(FeatureVideos.subject)
  async featured(@Payload() { day = today() }: FeatureVideos): Promise<ReplyOf<typeof FeatureVideos>> {
    return { items: await this.picker.featured(day) };
  }

  @MessagePattern<string>(DiscoverVideos.subject)
  async discover(@Payload() query: DiscoverVideos): Promise<ReplyOf<typeof DiscoverVideos>> {
    return { items: await this.picker.atRandom(query) };
  }

  @MessagePattern<string>(MoreFromChannel.subject)
  async more(@Payload() query: MoreFromChannel): Promise<ReplyOf<typeof MoreFromChannel>> {
    return { items: await this.picker.moreFromChannel(query) };
  }

  @MessagePattern<string>(ListChannels.subject)
  listChannels(@Payload() query: ListChannels): Promise<ReplyOf<typeof ListChannels>> {
    return this.channels.page(query);
  }

  @MessagePattern<string>(GetChannel.subject)
  getChannel(@Payload() query: GetChannel): Promise<ChannelView> {
    return this.channels.get(query);
  }

  @MessagePattern<string>(GetTotals.subject)
  totals(@Payload() filter: VideoFilter): Promise<Totals> {
    return this.figures.totals(filter);
  }

  @MessagePattern<string>(ListTags.subject)
  async tags(@Payload() scope: Scope): Promise<ReplyOf<typeof ListTags>> {
    return { items: await this.figures.tags(scope) };
  }

  @MessagePattern<string>(ListWarnings.subject)
  async warnings(@Payload() scope: Scope): Promise<ReplyOf<typeof ListWarnings>> {
    return { items: await this.figures.warnings(scope) };
  }

  @MessagePattern<string>(ListDays.subject)
  async days(@Payload() query: ListDays): Promise<ReplyOf<typeof ListDays>> {
    return { items: await this.figures.days(query, today()) };
  }
}
