import { z } from 'zod';

/** Makes outside text safe for Postgres and for program arguments, which take no NUL and no lone surrogate. */
export function cleanText(text: string): string {
  return text.replaceAll('\0', '').toWellFormed();
}

/** Any text that came from a person or a site. */
export const Text = z.string().overwrite(cleanText);

export const Timestamp = z.iso.datetime({ offset: true });
export const Sha256 = z.string().regex(/^[0-9a-f]{64}$/);

/** One page of a list. Pass `next` back as `cursor` for the page after it. */
export function pageOf<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}

export const PageQuery = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50),
  cursor: z.string().max(500).optional(),
});
