import type { ListedFile } from '#libs/archive-records';
import { type Bucket, type Digest, DigestMismatch, digestOf, isMissingObject } from '#libs/object-store';
import type { Throttle } from './throttle.js';

export interface Pace {
  readonly throttle?: Throttle;
  readonly signal?: AbortSignal;
}

/** Undefined if the file is not there. */
export async function hashOf(bucket: Bucket, key: string, pace: Pace): Promise<string | undefined> {
  return (await withContent(bucket, key, pace, (content) => digestOf(content, pace.signal)))?.sha256;
}

/**
 * Copies a file from one side to the other, hashing it on the way, and resolves to the hash, or to undefined if
 * the file is not there. It arrives only if that is the hash in its manifest, so damage is never copied.
 */
export async function transfer(
  from: Bucket,
  to: Bucket,
  file: ListedFile,
  pace: Pace,
): Promise<string | undefined> {
  const { key, size, contentType } = file;
  let hash: string | undefined;
  const accept = (actual: Digest) => {
    hash = actual.sha256;
    if (hash !== file.sha256) throw new DigestMismatch(key, file, actual);
  };
  await withContent(from, key, pace, (content) =>
    to.put(key, content, { size, contentType, accept, signal: pace.signal }),
  ).catch((error: unknown) => {
    if (!(error instanceof DigestMismatch)) throw error;
  });
  return hash;
}

async function withContent<T>(
  bucket: Bucket,
  key: string,
  { throttle, signal }: Pace,
  use: (content: AsyncIterable<Uint8Array>) => Promise<T>,
): Promise<T | undefined> {
  const body = await bucket.read(key).catch((error: unknown) => {
    if (!isMissingObject(error)) throw error;
  });
  // Its reader hears of an error, but may not have begun when that comes.
  body?.on('error', () => undefined);
  return body ? use(throttle?.pass(body, signal) ?? body).finally(() => body.destroy()) : undefined;
}
