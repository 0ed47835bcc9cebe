import { z } from 'zod';
import { Text, Timestamp } from '../text.js';

/** Every key may view. An admin key does all that the others do. */
export const Role = z.enum(['viewer', 'queuer', 'worker', 'admin']);
export type Role = z.infer<typeof Role>;

export const NewKey = z.object({
  name: Text.trim()
    .min(1)
    .max(100)
    .refine((name) => !/\p{Cc}/u.test(name), 'must not hold control characters'),
  role: Role,
});
export type NewKey = z.infer<typeof NewKey>;

export const KeyView = NewKey.extend({
  id: z.uuid(),
  createdAt: Timestamp,
  lastUsedAt: Timestamp.nullable(),
  revokedAt: Timestamp.nullable(),
});
export type KeyView = z.infer<typeof KeyView>;

export const KeyList = z.object({ items: z.array(KeyView) });
export type KeyList = z.infer<typeof KeyList>;

export const IssuedKey = KeyView.extend({ key: z.string().describe('Shown only this once.') });
export type IssuedKey = z.infer<typeof IssuedKey>;

export const SessionView = z.object({
  caller: NewKey.nullable().describe('Null when nobody is signed in.'),
  public: z.boolean().describe('Whether the archive can be viewed without a key.'),
  byProxy: z
    .boolean()
    .default(false)
    .describe('Whether a proxy signed the caller in, and so alone can sign them out.'),
});
export type SessionView = z.infer<typeof SessionView>;

export const AuditEntry = z.object({
  id: z.int(),
  at: Timestamp,
  actor: z.string().describe("The key's name."),
  address: z.string(),
  action: z.string().describe("What was done and to what, such as `Purged 'Evening stream'`."),
  method: z.string(),
  path: z.string(),
  detail: z.record(z.string(), z.unknown()).describe('What was sent, without its secrets.'),
});
export type AuditEntry = z.infer<typeof AuditEntry>;
