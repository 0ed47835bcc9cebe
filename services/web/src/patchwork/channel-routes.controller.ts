import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { ChannelKey, type ChannelView, GetChannel, ListChannels, Text } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { unlessMissing } from './patchwork-catalog.service.js';
import { Count, orMiss, Page, PAGE_SIZE, pagesOf, READ } from './shapes.js';

const Channel = z.object({
  channel_id: z.string(),
  channel_name: z.string(),
  romanized: z.string().describe('The name again: search folds scripts by itself.'),
  description: z.string().describe('Empty, as it is not archived.'),
});

const Name = route('GET /api/channel_name', {
  ...READ,
  summary: "A channel's name.",
  query: z.object({ channel_id: ChannelKey }),
  reply: orMiss(Channel.pick({ channel_name: true, description: true })),
});

const Search = route('GET /api/search/channel', {
  ...READ,
  summary: 'Search the channels, or list them all.',
  query: Page.extend({ q: Text.max(200).optional() }),
  reply: pagesOf(Channel.omit({ romanized: true })),
});

const Discover = route('GET /api/discover_channels', {
  ...READ,
  summary: 'Channels at random.',
  query: Count,
  reply: z.array(Channel.omit({ description: true })),
});

@Controller()
export class ChannelRoutesController {
  constructor(private readonly broker: Broker) {}

  @Handle(Name)
  async name({ query }: Input<typeof Name>) {
    const channel = await this.broker.call(GetChannel, { key: query.channel_id }).catch(unlessMissing);
    return channel ? toChannel(channel) : { error: 'Channel ID does not exist' };
  }

  @Handle(Search)
  async search({ query: { q, page } }: Input<typeof Search>) {
    const offset = (page - 1) * PAGE_SIZE;
    const { items, total } = await this.broker.call(ListChannels, { q, offset, limit: PAGE_SIZE });
    return { pages: Math.ceil(total / PAGE_SIZE), results: items.map(toChannel) };
  }

  @Handle(Discover)
  async discover({ query }: Input<typeof Discover>) {
    return (await this.broker.call(ListChannels, { sort: 'random', limit: query.count })).items.map(
      toChannel,
    );
  }
}

function toChannel({ key, name }: ChannelView): z.infer<typeof Channel> {
  return { channel_id: key, channel_name: name, romanized: name, description: '' };
}
