import { ListVideos, type ReplyOf, type VideoHit } from '#libs/contracts';
import type { Broker } from '#libs/messaging';

const VIDEOS_PER_BATCH = 200;
const MOST_BATCHES = 50;

type Hits = ReplyOf<typeof ListVideos>;

/** A page of the videos that pass a test which the catalog cannot make. It may be short, or empty, while `next` is set. */
export async function sieve(
  broker: Broker,
  query: Omit<ListVideos, 'offset'>,
  passing: (hits: VideoHit[]) => Promise<VideoHit[]>,
): Promise<Hits> {
  const page: Hits = { items: [], next: query.cursor ?? null, approximate: false };
  for (let batches = 0; batches < MOST_BATCHES; batches++) {
    const ask = (limit: number) =>
      broker.call(ListVideos, { ...query, cursor: page.next ?? undefined, limit });
    const batch = await ask(VIDEOS_PER_BATCH);
    const found = await passing(batch.items);
    const taken = found.slice(0, query.limit - page.items.length);
    const leftOver = found[taken.length];
    // Only the catalog can make the cursor that leads to the first one left over.
    page.next = (leftOver ? await ask(batch.items.indexOf(leftOver)) : batch).next;
    page.items.push(...taken);
    page.approximate = batch.approximate;
    if (page.next === null || page.items.length === query.limit) break;
  }
  return page;
}
