import { Injectable } from '@nestjs/common';
import { DISCORD_USER_AGENT, Failure, type Receipt, SubmitRequest } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { fetchReply, log, pause } from '#libs/runtime';
import { Withheld } from '../access/withheld.service.js';
import { watchUrl } from '../videos/video-links.js';
import { NO_MENTIONS, plain } from './discord-text.js';
import { DiscordSettings } from './discord.settings.js';
import { EPHEMERAL, hasRole, type Interaction, RESPONSE } from './interaction.js';

/** Discord waits three seconds for the first answer. */
const PATIENCE_MS = 2_000;
const LONGEST_MESSAGE = 1_500;

/** `/archive url`. Only its caller sees the answer: a webhook is the way to tell a channel. */
@Injectable()
export class ArchiveCommand {
  constructor(
    private readonly broker: Broker,
    private readonly withheld: Withheld,
    private readonly settings: DiscordSettings,
  ) {}

  async answer(interaction: Interaction, origin: string) {
    const outcome = this.submit(interaction, origin).catch((error: unknown) =>
      plain(Failure.from(error).message, LONGEST_MESSAGE),
    );
    const content = await Promise.race([outcome, pause(PATIENCE_MS)]);
    if (content) return { type: RESPONSE.message, data: { content, flags: EPHEMERAL, ...NO_MENTIONS } };

    // Discord has no message to edit until it has read this reply.
    Promise.all([outcome, pause(1_000)])
      .then(([late]) => this.followUp(interaction, late))
      .catch((err: unknown) => log.warn({ err }, 'could not answer a Discord command'));
    return { type: RESPONSE.deferred, data: { flags: EPHEMERAL } };
  }

  private async submit(interaction: Interaction, origin: string): Promise<string> {
    if (!hasRole(interaction, this.settings.roles)) {
      return 'You do not have a role that may use this. The admin lists those in `REPRISE_DISCORD_ROLES`.';
    }
    const { data, member } = interaction;
    const url = data?.options.find(({ name }) => name === 'url')?.value;
    if (typeof url !== 'string') return 'Give the address of a video: `/archive url`.';
    const requestedBy = `discord:${member?.user?.username ?? member?.user?.id ?? 'unknown'}`.slice(0, 100);
    return this.describe(await this.broker.call(SubmitRequest, { url, requestedBy }), origin);
  }

  private async describe(receipt: Receipt, origin: string): Promise<string> {
    const { outcome, site, videoId } = receipt;
    if (outcome === 'queued') return 'Queued for the archive.';
    if (outcome === 'already_queued') return 'Already queued.';
    if (videoId === null || (await this.withheld.covers(receipt, 'visible'))) return 'Already archived.';
    return `Already archived: ${watchUrl(origin, { site, id: videoId })}`;
  }

  private async followUp(
    { application_id: application, token }: Interaction,
    content: string,
  ): Promise<void> {
    const path = `webhooks/${application}/${encodeURIComponent(token)}/messages/@original`;
    const { ok, status } = await fetchReply(`${this.settings.apiUrl}/${path}`, {
      method: 'PATCH',
      headers: { 'content-type': 'application/json', 'user-agent': DISCORD_USER_AGENT },
      body: JSON.stringify({ content, ...NO_MENTIONS }),
      timeoutMs: 10_000,
      mostBytes: 0,
    });

    if (!ok) throw new Error(`Discord answered ${status}.`);
  }
}
