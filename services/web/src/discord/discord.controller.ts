import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { DISCORD_COMMAND, Failure, parseInput } from '#libs/contracts';
import { Handle, type Input, parseJson, readBody, route } from '../http/index.js';
import { ArchiveCommand } from './archive-command.service.js';
import { DiscordSettings } from './discord.settings.js';
import { INTERACTION, Interaction, RESPONSE } from './interaction.js';
import { isSignedByDiscord } from './signature.js';

const Interact = route('POST /api/v1/discord/interactions', {
  role: 'anyone',
  summary: "Discord's interactions endpoint. It takes only what Discord has signed.",
  consumes: 'application/json',
  reply: z.looseObject({ type: z.int() }),
});

@Controller()
export class DiscordController {
  constructor(
    private readonly settings: DiscordSettings,
    private readonly command: ArchiveCommand,
  ) {}

  @Handle(Interact)
  async interact({ request, origin }: Input<typeof Interact>) {
    const { publicKey } = this.settings;
    if (!publicKey) throw new Failure('not_found', 'Discord is not set up. Set REPRISE_DISCORD_PUBLIC_KEY.');
    const body = await readBody(request);
    if (!isSignedByDiscord(publicKey, request.headers, body)) {
      throw new Failure('unauthorized', 'The signature is wrong, or more than five minutes old.');
    }

    const interaction = parseInput(Interaction, parseJson(body.toString()));
    if (interaction.type === INTERACTION.ping) return { type: RESPONSE.pong };
    if (interaction.type !== INTERACTION.command || interaction.data?.name !== DISCORD_COMMAND.name) {
      throw new Failure('invalid_request', `Only the command /${DISCORD_COMMAND.name} is known here.`);
    }
    return this.command.answer(interaction, origin);
  }
}
