import { Command } from 'commander';
import { SubscriptionView, Unsubscribe } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, oneLine, type OutputOptions, print, table } from '../output.js';
import { allSubscriptions, findSubscription } from '../subscriptions/find-subscription.js';
import {
  given,
  orNone,
  type SelectionFlags,
  selectionOf,
  whole,
  withSelectionOptions,
} from '../subscriptions/selection-options.js';

interface Flags extends SelectionFlags, OutputOptions {
  readonly title?: string;
  readonly retentionDays?: number | null;
  readonly deleteVideos?: boolean;
}

interface Target {
  readonly client: ApiClient;
  readonly path: string;
  readonly subscription: SubscriptionView;
  readonly flags: Flags;
}

export const subscriptions = new Command('subscriptions').description('list and change subscriptions');

subscriptions
  .command('list', { isDefault: true })
  .description('list them')
  .addOption(jsonOption())
  .action(async (flags: OutputOptions) => {
    const all = await allSubscriptions(ApiClient.find());
    print(flags, all, () =>
      all.length > 0 ? describe(all) : 'There are no subscriptions. Add one with `reprise subscribe`.',
    );
  });

withSelectionOptions(
  verb('edit', 'change its rules; `none` lifts one', (target) => {
    const { title, retentionDays } = target.flags;
    return change(target, 'PATCH', '', {
      ...selectionOf(target.flags, target.subscription),
      ...given({ title, retentionDays }),
    });
  }),
)
  .option('--title <title>', 'the name that it is listed by')
  .option('--retention-days <days>', 'delete its videos this long after they were archived', orNone(whole));

verb('pause', 'stop checking it, and withdraw what it has queued', (target) =>
  change(target, 'PATCH', '', { paused: true }),
);
verb('resume', 'check it again', (target) => change(target, 'PATCH', '', { paused: false }));
verb('refresh', 'list it in full now', (target) => change(target, 'POST', '/refresh'));
verb('reset', 'list it anew, and try again what failed or was cancelled', (target) =>
  change(target, 'POST', '/reset'),
);

verb('remove', 'end it; its videos stay', async ({ client, path, subscription, flags }) => {
  const reply = await client.send('DELETE', path, Unsubscribe.reply, {
    query: { deleteVideos: flags.deleteVideos },
  });
  const videos = flags.deleteVideos
    ? `Videos moved to the trash: ${reply.deleted}.`
    : 'Its videos stay in the archive.';
  print(
    flags,
    { id: subscription.id, ...reply },
    () => `removed: ${oneLine(subscription.title)}\n  ${videos}`,
  );
}).option('--delete-videos', 'move the videos that nothing else asked for to the trash');

function verb(name: string, description: string, act: (target: Target) => Promise<void>): Command {
  return subscriptions
    .command(name)
    .description(description)
    .argument('<subscription>', 'its id, title or address')
    .addOption(jsonOption())
    .action(async (reference: string, flags: Flags) => {
      const client = ApiClient.find();
      const subscription = await findSubscription(client, reference);
      await act({
        client,
        subscription,
        flags,
        path: `/subscriptions/${encodeURIComponent(subscription.id)}`,
      });
    });
}

async function change(
  { client, path, flags }: Target,
  method: string,
  action: string,
  body?: object,
): Promise<void> {
  const changed = await client.send(method, path + action, SubscriptionView, { body });
  print(flags, changed, () => describe([changed]));
}

function describe(all: readonly SubscriptionView[]): string {
  const rows = all.map(({ id, paused, listing, error, videos, title }) => [
    id,
    paused ? 'paused' : error ? 'failing' : listing ? 'listing' : 'active',
    videos.archived,
    videos.pending,
    videos.failed,
    title,
  ]);
  const faults = all.flatMap(({ id, error }) => (error ? [`\n${id}: ${error.message}`] : []));
  return table(['ID', 'STATE', 'ARCHIVED', 'PENDING', 'FAILED', 'TITLE'], rows) + faults.join('');
}
