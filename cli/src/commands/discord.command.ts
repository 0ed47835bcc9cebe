import { STATUS_CODES } from 'node:http';
import { Command } from 'commander';
import { z } from 'zod';
import { DISCORD_COMMAND, DISCORD_USER_AGENT, DiscordId, parseInput } from '#libs/contracts';
import { describeError, fetchReply, loadSettings } from '#libs/runtime';
import { DiscordBotSettings } from '../discord.settings.js';
import { jsonOption, type OutputOptions, print } from '../output.js';

const Reply = z.object({ id: z.string(), message: z.string(), retry_after: z.number() }).partial();

const ADVICE: Record<number, string | undefined> = {
  401: 'Check REPRISE_DISCORD_BOT_TOKEN.',
  403: 'Add the application to that server, with the scope applications.commands.',
  404: 'Check REPRISE_DISCORD_APPLICATION_ID.',
};

export const discord = new Command('discord').description('set up the /archive command in Discord');

discord
  .command('register')
  .description("add or update /archive, and leave the application's other commands alone")
  .option('--server <id>', 'on this server alone', (id) => parseInput(DiscordId, id))
  .addOption(jsonOption())
  .action(async ({ server, ...options }: OutputOptions & { server?: string }) => {
    const id = await register(loadSettings(DiscordBotSettings), server);
    print(options, { id, name: DISCORD_COMMAND.name, server: server ?? null }, () =>
      [
        `Registered /${DISCORD_COMMAND.name} ${server ? `on the server ${server}` : 'on every server'}.`,
        "Set the application's Interactions Endpoint URL to https://YOUR-ARCHIVE/api/v1/discord/interactions",
      ].join('\n'),
    );
  });

async function register({ apiUrl, applicationId, botToken }: DiscordBotSettings, server?: string) {
  const place = server ? `${applicationId}/guilds/${server}` : applicationId;
  const response = await fetchReply(`${apiUrl}/applications/${place}/commands`, {
    method: 'POST',
    headers: {
      authorization: `Bot ${botToken}`,
      'content-type': 'application/json',
      'user-agent': DISCORD_USER_AGENT,
    },
    body: JSON.stringify(DISCORD_COMMAND),
    timeoutMs: 30_000,
  }).catch((cause: unknown) => {
    throw new Error(`Cannot reach ${apiUrl}: ${describeError(cause)}.`, { cause });
  });

  const { id, message, retry_after: wait } = response.json(Reply) ?? {};
  if (response.ok && id) return id;
  const advice = wait ? `Try again in ${Math.ceil(wait)} s.` : (ADVICE[response.status] ?? '');
  throw new Error(
    `Discord answered ${response.status} (${message ?? STATUS_CODES[response.status]}). ${advice}`.trim(),
  );
}
