import { createPublicKey, verify } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { DISCORD_COMMAND, Failure, parseInput } from '#libs/contracts';
import { Handle, type Input, parseJson, readBody, route } from '../http/index.js';
import { ArchiveCommand } from './archive-command.service.js';
import { DiscordSettings } from './discord.settings.js';
import { Interaction, INTERACTION, RESPONSE } from './interaction.js';

/** Within this, a replay finds the request that the original made. */
const OLDEST_SECONDS = 300;

function isSignedByDiscord(publicKey: string, headers: IncomingHttpHeaders, body: Buffer): boolean {
  const signature = String(headers['x-signature-ed25519']);
  const timestamp = String(headers['x-signature-timestamp']);
  const isFresh = Math.abs(Date.now() / 1000 - Number(timestamp)) <= OLDEST_SECONDS;
  if (!isFresh || !/^[0-9a-f]{128}$/i.test(signature)) return false;

  const x = Buffer.from(publicKey, 'hex').toString('base64url');
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  return verify(null, Buffer.concat([Buffer.from(timestamp), body]), key, Buffer.from(signature, 'hex'));
}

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
