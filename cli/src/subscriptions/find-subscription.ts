import { Failure, ListSubscriptions, type SubscriptionView } from '#libs/contracts';
import { identifySource } from '#libs/sites';
import type { ApiClient } from '../api-client.js';

export function allSubscriptions(client: ApiClient): Promise<SubscriptionView[]> {
  return client.list('/subscriptions', ListSubscriptions.reply);
}

/** By its id, its title, its source's id, or an address that holds that id. */
export async function findSubscription(client: ApiClient, name: string): Promise<SubscriptionView> {
  const all = await allSubscriptions(client);
  const sourceId = sourceIdIn(name);
  const byId = all.filter((each) => each.id === name || each.sourceId === sourceId);
  const byName = all.filter(
    ({ title, kind, site }) =>
      title.toLowerCase() === name.toLowerCase() || (kind === 'topics' && site === name),
  );
  const [found, ...others] = byId.length > 0 ? byId : byName;
  if (!found) {
    throw new Failure(
      'not_found',
      `No subscription has the id or title "${name}". \`reprise subscriptions\` lists them.`,
    );
  }
  if (others.length > 0) {
    const ids = [found, ...others].map(({ id }) => id).join(', ');
    throw new Failure('conflict', `"${name}" could be any of ${ids}. Name one by its id.`);
  }
  return found;
}

function sourceIdIn(name: string): string {
  try {
    return identifySource(name).sourceId ?? name;
  } catch {
    return name;
  }
}
