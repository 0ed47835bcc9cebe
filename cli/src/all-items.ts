import type { z } from 'zod';
import { pageOf } from '#libs/contracts';
import type { ApiClient, ApiRequest } from './api-client.js';

/** The items on every page of a list. */
export async function allItems<Item extends z.ZodType>(
  api: ApiClient,
  path: string,
  item: Item,
  query: ApiRequest['query'] = {},
): Promise<z.output<Item>[]> {
  const items: z.output<Item>[] = [];
  let cursor: string | undefined;
  do {
    const page = await api.get(path, pageOf(item), { ...query, limit: 200, cursor });
    items.push(...page.items);
    cursor = page.next ?? undefined;
  } while (cursor);
  return items;
}
