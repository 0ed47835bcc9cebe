import { Failure } from '#libs/contracts';
import { type Archive, isMissingObject } from '#libs/object-store';
import { log } from '#libs/runtime';
import { type TextFile, textOf } from '#libs/text-files';

/**
 * Reads an archived file as text. One that is missing or is no text must not keep its video out of the catalog, so
 * this then resolves to undefined. A fault of the bucket or the database is thrown, and the job runs again.
 */
export async function readArchivedText<Result>(
  archive: Archive,
  key: string,
  read: (file: TextFile) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    const body = await archive.read(key);
    return await textOf(body, { encoding: 'utf-8' })
      .then(read)
      .finally(() => body.destroy());
  } catch (err) {
    const isUnreadable = err instanceof Failure && ['invalid_request', 'too_large'].includes(err.code);
    if (!isUnreadable && !isMissingObject(err)) throw err;
    log.warn({ err, key }, 'a file is missing or unreadable, and is not indexed');
    return undefined;
  }
}

/** Gathers items into lists of a size that one INSERT takes well. */
export async function* inBatches<Item>(items: AsyncIterable<Item>, size: number): AsyncGenerator<Item[]> {
  const batch: Item[] = [];
  for await (const item of items) if (batch.push(item) === size) yield batch.splice(0);
  if (batch.length > 0) yield batch;
}
