import { type ListingEntry, ListingView, type Selection, type Tally } from '#libs/contracts';
import { pause } from '#libs/runtime';
import type { ApiClient } from '../api-client.js';
import { clock, note, table } from '../output.js';

const POLL_MS = 250;

/** Has the server list a source, and resolves when it has ended or must wait for another try. */
export async function runListing(
  client: ApiClient,
  order: Partial<Selection> & { url: string; dryRun?: boolean },
): Promise<ListingView> {
  let listing = await client.post('/listings', ListingView, order);
  note(`listing: ${listing.url}`);
  while (listing.state === 'running' || (listing.state === 'waiting' && !listing.error)) {
    await pause(POLL_MS);
    listing = await client.get(`/listings/${listing.id}`, ListingView);
  }
  return listing;
}

export function describeListing({ url, tally, dryRun, error, nextTryAt }: ListingView): string {
  const details = [
    error && `${error.code}: ${error.message}`,
    nextTryAt && `The rest is listed at ${new Date(nextTryAt).toLocaleString()}.`,
  ];
  return [`${url}: ${describeTally(tally, dryRun)}`, ...details.filter(Boolean)].join('\n  ');
}

export function describeEntries(entries: readonly ListingEntry[]): string {
  const rows = entries.map(({ outcome, reason, videoId, duration, title }) => [
    outcome === 'queued' ? 'take' : 'skip',
    videoId,
    duration && clock(duration),
    outcome === 'known' ? `already ${reason}` : reason,
    title,
  ]);
  return table(['WOULD', 'VIDEO', 'LENGTH', 'WHY NOT', 'TITLE'], rows);
}

function describeTally({ queued = 0, known, skipped, unavailable, bad }: Tally, dryRun: boolean): string {
  const others = [
    known && `${known} known already`,
    skipped && `${skipped} skipped`,
    unavailable && `${unavailable} private or deleted`,
    bad && `${bad} not videos`,
  ];
  return [`${queued} ${dryRun ? 'would be queued' : 'queued'}`, ...others.filter(Boolean)].join(', ');
}
