import { z } from 'zod';
import { DISCORD_API_URL, DiscordId } from '#libs/contracts';
import { setting, Settings } from '#libs/runtime';

export class DiscordSettings extends Settings {
  readonly publicKey = this.read(
    'REPRISE_DISCORD_PUBLIC_KEY',
    z
      .string()
      .regex(/^[0-9a-f]{64}$/i, 'not 64 hexadecimal digits')
      .optional(),
    "The Discord application's public key. It turns the interactions endpoint on.",
  );
  readonly roles = this.read(
    'REPRISE_DISCORD_ROLES',
    setting.list().pipe(z.array(DiscordId)).default([]),
    "The ids of the Discord roles that may use /archive. A server's own id stands for everyone on it.",
  );
  readonly apiUrl = this.read(
    'REPRISE_DISCORD_API_URL',
    setting.url().default(DISCORD_API_URL),
    "Discord's API, or a proxy for it.",
  );
}
