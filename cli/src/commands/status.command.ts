import { Command, Option } from 'commander';
import { ListRequests, type ReplyOf, RequestState, RequestView } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, type OutputOptions, print, table } from '../output.js';
import { describeRequest, stateOf } from '../requests/describe.js';

interface StatusOptions extends OutputOptions {
  readonly state?: RequestState;
  readonly limit: string;
}

export const status = new Command('status')
  .description('show the newest requests, or one request')
  .argument('[id]', "a request's id")
  .addOption(new Option('--state <state>', 'only requests in this state').choices(RequestState.options))
  .option('--limit <count>', 'how many to list', '20')
  .addOption(jsonOption())
  .action(async (id: string | undefined, { state, limit, ...output }: StatusOptions) => {
    const client = ApiClient.find();
    if (id) {
      const request = await client.get(`/requests/${encodeURIComponent(id)}`, RequestView);
      return print(output, request, () => describeRequest(request, client.url));
    }
    const order = state === 'queued' ? 'turn' : 'newest';
    const page = await client.get('/requests', ListRequests.reply, { state, limit, order });
    print(output, page, () => overview(page));
  });

function overview({ items, counts }: ReplyOf<typeof ListRequests>): string {
  const totals = RequestState.options.flatMap((state) => (counts[state] ? `${counts[state]} ${state}` : []));
  if (totals.length === 0) return 'No requests yet. Make one with `reprise add`.';
  if (items.length === 0) return totals.join(', ');
  const rows = items.map((each) => [each.id, stateOf(each), each.error?.code, each.title ?? each.url]);
  return `${table(['REQUEST', 'STATE', 'ERROR', 'VIDEO'], rows)}\n\n${totals.join(', ')}`;
}
