import { existsSync } from 'node:fs';
import { ArchiveOptions, Failure, ListListingEntries, parseInput } from '#libs/contracts';
import type { ApiClient } from '../api-client.js';
import { wishAt } from '../import/list-entry.js';
import { describeListing, runListing } from '../subscriptions/listing.js';
import type { AddOptions, Addition } from './add-sources.js';

export function namesManyVideos(source: string): boolean {
  return wishAt(source).kind === 'listing' && !existsSync(source);
}

/** Queues the videos of a channel or a playlist. To wait for them, each is given as an addition of its own. */
export async function takeOnce(client: ApiClient, source: string, options: AddOptions): Promise<Addition[]> {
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
