import { z } from 'zod';
import { DiscordId, Text } from '#libs/contracts';

export const INTERACTION = { ping: 1, command: 2 } as const;
export const RESPONSE = { pong: 1, message: 4, deferred: 5 } as const;
/** A flag: only the caller sees the message. */
export const EPHEMERAL = 64;

/** What we read of what Discord sends. A direct message has no member, and so no roles. */
export const Interaction = z.object({
  type: z.int(),
  application_id: DiscordId.optional().catch(undefined),
  token: z.string().default(''),
  guild_id: z.string().optional(),
  member: z
    .object({ roles: z.array(z.string()), user: z.object({ id: Text, username: Text }).partial().optional() })
    .optional(),
  data: z
    .object({
      name: z.string().optional(),
      options: z.array(z.object({ name: z.string(), value: z.unknown() })).default([]),
    })
    .optional(),
});
export type Interaction = z.infer<typeof Interaction>;

/** Discord leaves the role @everyone, whose id is the server's, out of a member's list. */
export function hasRole({ member, guild_id }: Interaction, allowed: readonly string[]): boolean {
  return member !== undefined && allowed.some((role) => role === guild_id || member.roles.includes(role));
}
