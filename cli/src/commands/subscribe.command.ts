import { Command } from 'commander';
import { ListListingEntries, type Selection, Subscribe } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, oneLine, type OutputOptions, print } from '../output.js';
import { describeEntries, describeListing, runListing } from '../subscriptions/listing.js';
import {
  type SelectionFlags,
  selectionOf,
  whole,
  withSelectionOptions,
} from '../subscriptions/selection-options.js';

interface SubscribeFlags extends SelectionFlags, OutputOptions {
  readonly dryRun?: boolean;
  readonly retentionDays?: number;
}

export const subscribe = withSelectionOptions(new Command('subscribe'))
  .description('follow a channel, a playlist or Holodex')
  .argument('<source>', 'an address, an id or a @handle; or holodex, or holodex:TOPIC,TOPIC')
  .option('--retention-days <days>', 'delete its videos this long after they were archived', whole)
  .option('--dry-run', 'only show what would be taken, and why the rest would not')
  .addOption(jsonOption())
  .action(async (url: string, flags: SubscribeFlags) => {
    const client = ApiClient.find();
    const order = { ...selectionOf(flags), url };
    if (flags.dryRun) return preview(client, order, flags);

    const reply = await client.post('/subscriptions', Subscribe.reply, {
      ...order,
      retentionDays: flags.retentionDays,
    });
    const advice =
      reply.outcome === 'subscribed'
        ? 'Its videos are being listed. `reprise subscriptions` shows how far that is.'
        : `Its rules are unchanged. To change them: reprise subscriptions edit ${reply.id}`;
    print(flags, reply, () => `${reply.outcome}: ${oneLine(reply.title)} (${reply.id})\n  ${advice}`);
  });

async function preview(
  client: ApiClient,
  order: Selection & { url: string },
  output: OutputOptions,
): Promise<void> {
  const listing = await runListing(client, { ...order, dryRun: true });
  const entries = await client.list(`/listings/${listing.id}/entries`, ListListingEntries.reply);
  const rows = entries.length > 0 ? `${describeEntries(entries)}\n\n` : '';
  print(output, { ...listing, entries }, () => rows + describeListing(listing));
  if (listing.error) process.exitCode = 1;
}
