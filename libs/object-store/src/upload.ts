import { createHash } from 'node:crypto';
import type { Client } from 'minio';
import { Failure } from '#libs/contracts';
import { describeError } from '#libs/runtime';
import { MultipartUpload } from './multipart.js';

const MIB = 1024 * 1024;
const PART_SIZE = 8 * MIB;
const MAX_PARTS = 10_000;

export interface Digest {
  readonly size: number;
  readonly sha256: string;
}

export interface UploadOptions {
  readonly contentType?: string;
  /** A hint. It is needed only above 78 GiB, where the parts must grow to stay within S3's count. */
  readonly size?: number;
  readonly signal?: AbortSignal;
  /** Sees the whole content's digest before the object appears, and throws to refuse it. */
  readonly accept?: (digest: Digest) => void;
}

/**
 * Uploads a stream of any length, holding one part in memory. The object appears whole or not at all.
 *
 * The client's own `putObject` will not do for streams: it numbers parts from 2, adopts another writer's
 * unfinished upload, leaves its own behind when it fails, and hangs when the source does.
 */
export async function upload(
  client: Client,
  { bucket, key }: { bucket: string; key: string },
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  { contentType = 'application/octet-stream', size: expectedSize = 0, signal, accept }: UploadOptions,
): Promise<Digest> {
  const partSize = Math.max(PART_SIZE, Math.ceil(expectedSize / MAX_PARTS / MIB) * MIB);
  const headers = { 'Content-Type': contentType };
  const hash = createHash('sha256');
  const parts = new MultipartUpload(client, { bucketName: bucket, objectName: key }, headers);
  let size = 0;

  try {
    // V8 answers every few large buffers with a full collection, so a small object must not take a whole part.
    let buffer = Buffer.allocUnsafe(Math.min(expectedSize, partSize));
    let filled = 0;
    for await (const piece of source) {
      signal?.throwIfAborted();
      hash.update(piece);
      size += piece.length;
      for (let offset = 0; offset < piece.length;) {
        // R2 wants every part but the last to be of one size.
        if (filled === partSize) {
          await parts.send(buffer).catch(blameServer);
          filled = 0;
        }
        const slice = piece.subarray(offset, offset + partSize - filled);
        if (filled + slice.length > buffer.length) {
          buffer = Buffer.concat([buffer], Math.min(2 * (filled + slice.length), partSize));
        }
        buffer.set(slice, filled);
        filled += slice.length;
        offset += slice.length;
      }
    }

    const digest = { size, sha256: hash.digest('hex') };
    accept?.(digest);
    if (!parts.hasBegun) {
      await client.putObject(bucket, key, buffer.subarray(0, filled), filled, headers).catch(blameServer);
    } else {
      await parts.send(buffer.subarray(0, filled)).catch(blameServer);
      await parts.complete().catch(blameServer);
    }
    return digest;
  } catch (error) {
    await parts.abort().catch(() => undefined);
    throw error;
  }
}

/** Servers differ in how they say that they are full, and rclone says only "internal error". */
function blameServer(cause: unknown): never {
  const message = `The S3 server did not take the file, and may be full or down (${describeError(cause)}).`;
  throw new Failure('unavailable', message, { cause });
}

export async function digestOf(source: AsyncIterable<Uint8Array>, signal?: AbortSignal): Promise<Digest> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const piece of source) {
    signal?.throwIfAborted();
    hash.update(piece);
    size += piece.length;
  }
  return { size, sha256: hash.digest('hex') };
}
