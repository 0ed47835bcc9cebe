// What a walk visits. Each source is in the order of its keys, and holds one page at a time.
import { archiveKeys, ListFolders, videoOfFolder } from '#libs/contracts';
import type { Broker } from '#libs/messaging';
import type { Bucket } from '#libs/object-store';

/** The folder of each video in a bucket, and any object that lies loose between them. */
export async function* placesIn(bucket: Bucket, after: string): AsyncGenerator<string> {
  for await (const site of bucket.children(archiveKeys.root)) {
    if (site.endsWith('/') && after.startsWith(site)) yield* bucket.children(site, after);
    else if (site > after) yield* site.endsWith('/') ? bucket.children(site) : [site];
  }
}

export async function* videosIn(bucket: Bucket, after: string): AsyncGenerator<string> {
  for await (const place of placesIn(bucket, after)) if (videoOfFolder(place)) yield place;
}

/** By these a walk meets the videos of which a bucket holds nothing at all. */
export async function* foldersInCatalog(broker: Broker, start: string): AsyncGenerator<string> {
  for (let after: string | undefined = start; after !== undefined;) {
    const folders: string[] = await broker.call(ListFolders, { after });
    yield* folders;
    after = folders.at(-1);
  }
}

/** Each place once, in order. */
export async function* merged(sources: readonly AsyncIterator<string, unknown>[]): AsyncGenerator<string> {
  const advance = async (source: AsyncIterator<string, unknown>) => {
    const next = await source.next();
    return next.done ? [] : [{ source, place: next.value }];
  };
  let heads = (await Promise.all(sources.map(advance))).flat();
  while (heads.length > 0) {
    const least = heads.map(({ place }) => place).reduce((a, b) => (a < b ? a : b));
    yield least;
    heads = (
      await Promise.all(heads.map(async (head) => (head.place === least ? advance(head.source) : [head])))
    ).flat();
  }
}
