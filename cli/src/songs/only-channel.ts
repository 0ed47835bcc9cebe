import { type ChannelRules, chooseChannel } from '#libs/songs';

/** The channel that an option names, or all of them without one. */
export function onlyChannel(channels: ChannelRules[], wish: string | undefined): ChannelRules[] {
  if (wish === undefined) return channels;
  const channel = chooseChannel(channels, wish);
  if (channel) return [channel];
  throw new Error(`No channel is called ${wish}. There are: ${channels.map(({ name }) => name).join(', ')}.`);
}
