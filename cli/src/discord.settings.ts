import { z } from 'zod';
import { DISCORD_API_URL, DiscordId } from '#libs/contracts';
import { setting, Settings } from '#libs/runtime';

export class DiscordBotSettings extends Settings {
  readonly applicationId = this.read(
    'REPRISE_DISCORD_APPLICATION_ID',
    DiscordId,
    "The Discord application's id, for `reprise discord register`.",
  );
  readonly botToken = this.read(
    'REPRISE_DISCORD_BOT_TOKEN',
    z.string().regex(/^[!-~]+$/, 'not a token'),
    "The application's bot token, for `reprise discord register`. No service needs it.",
  );
  readonly apiUrl = this.read(
    'REPRISE_DISCORD_API_URL',
    setting.url().default(DISCORD_API_URL),
    "Discord's API, or a proxy for it.",
  );
}
