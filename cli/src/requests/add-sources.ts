import { existsSync } from 'node:fs';
import {
  ArchiveOptions,
  Failure,
  type ListingView,
  ListListingEntries,
  parseInput,
  type Receipt,
  type RequestView,
} from '#libs/contracts';
import { describeError, errorCode } from '#libs/runtime';
import type { ApiClient } from '../api-client.js';
import { wishAt } from '../import/list-entry.js';
import { note, oneLine } from '../output.js';
import { describeListing, runListing } from '../subscriptions/listing.js';
import { describeRequest } from './describe.js';
import { follow } from './follow.js';
import { submit, type SubmitOptions } from './submit.js';

export type Addition = { readonly source: string } & (
  | (Receipt & Partial<RequestView>)
  | (ListingView & { readonly outcome: 'listed' })
  | { readonly outcome: 'refused'; readonly error: RequestView['error'] }
);

export interface AddOptions extends SubmitOptions {
  readonly wait?: boolean;
  /** Gets each result as text, as soon as it is known. */
  readonly tell: (text: string) => void;
}

/** Asks for all first, so that they are worked on side by side. One that is refused holds up no other. */
export async function addSources(
  client: ApiClient,
  sources: readonly string[],
  { wait, tell, ...wishes }: AddOptions,
): Promise<Addition[]> {
  const additions: Addition[] = [];
  for (const source of sources) {
    try {
      if (namesManyVideos(source)) {
        additions.push(...(await takeOnce(client, source, { wait, tell, ...wishes })));
        continue;
      }
      const receipt = await submit(client, source, wishes);
      additions.push({ source, ...receipt });
      if (!wait || receipt.outcome !== 'queued')
        tell(`${receipt.outcome}: ${oneLine(source)}\n  request ${receipt.id}`);
    } catch (error) {
      additions.push(refusal(source, error));
    }
  }
  if (!wait) return additions;

  for (const [index, addition] of additions.entries()) {
    if (addition.outcome === 'refused' || addition.outcome === 'listed') continue;
    const request = await follow(client, addition.id);
    additions[index] = { ...addition, ...request };
    tell(describeRequest(request, client.url));
  }
  return additions;
}

export function fellShort(addition: Addition): boolean {
  if (addition.outcome === 'listed') return addition.error !== null;
  return addition.outcome === 'refused' || (addition.state ?? 'archived') !== 'archived';
}

function refusal(source: string, error: unknown): Addition {
  // A fault of the server or of the key would be the same for every source.
  if (['unavailable', 'unauthorized', 'forbidden'].includes(errorCode(error) ?? '')) throw error;
  const [code, message] = [
    error instanceof Failure ? error.code : 'invalid_request',
    describeError(error),
  ] as const;
  note(`refused: ${oneLine(source)}\n  ${code}: ${message}`);
  return { source, outcome: 'refused', error: { code, message } };
}

function namesManyVideos(source: string): boolean {
  return wishAt(source).kind === 'listing' && !existsSync(source);
}

/** Queues the videos of a channel or a playlist. To wait for them, each is given as an addition of its own. */
async function takeOnce(client: ApiClient, source: string, options: AddOptions): Promise<Addition[]> {
  if (options.force) throw new Failure('invalid_request', '--force is for single videos.');
  const kept = parseInput(ArchiveOptions, options.options ?? {});
  const listing = await runListing(client, { url: source, profile: options.profile, options: kept });
  options.tell(describeListing(listing));

  const entries = options.wait
    ? await client.list(`/listings/${listing.id}/entries`, ListListingEntries.reply)
    : [];
  const requests = entries.flatMap(({ requestId: id, outcome, reason, site, videoId }): Addition[] => {
    if (!id || (outcome !== 'queued' && outcome !== 'known')) return [];
    const known = reason === 'archived' ? 'already_archived' : 'already_queued';
    return [{ source, id, site, videoId, outcome: outcome === 'known' ? known : outcome }];
  });
  return [{ source, outcome: 'listed', ...listing }, ...requests];
}
