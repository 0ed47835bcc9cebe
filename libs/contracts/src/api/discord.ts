import { z } from 'zod';

export const DISCORD_API_URL = 'https://discord.com/api/v10';
/** Discord refuses a client that does not name itself in this form. */
export const DISCORD_USER_AGENT = 'DiscordBot (reprise, 1)';

export const DiscordId = z
  .string()
  .regex(/^\d{1,20}$/, "not an id: use Discord's Copy ID, in developer mode");

const [CHAT_INPUT, STRING_OPTION, IN_SERVERS] = [1, 3, 0];

/** What `reprise discord register` tells Discord, and web answers. */
export const DISCORD_COMMAND = {
  name: 'archive',
  description: 'Keep a video in the archive',
  type: CHAT_INPUT,
  contexts: [IN_SERVERS],
  options: [{ name: 'url', description: "The video's address", type: STRING_OPTION, required: true }],
};
