import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { errorCode, isCertificateFault, reach } from '#libs/runtime';
import { counter } from '#libs/runtime/service';
import { FolderStore } from './folder.store.js';
import type { BucketAddress } from './s3.settings.js';
import { S3Store } from './s3.store.js';
import type { Content, Range, Store, StoredObject } from './store.js';
import { type Digest, digestOf, type UploadOptions } from './upload.js';

/** S3 and R2 copy at most 5 GiB in one request. */
const LARGEST_SERVER_COPY = 5 * 1024 ** 3 - 5 * 1024 ** 2;

const bytesMoved = counter('reprise_bucket_bytes_total', 'Bytes written to a bucket, or asked of it.', [
  'bucket',
  'direction',
]);

export class DigestMismatch extends Error {
  constructor(key: string, expected: Digest, actual: Digest) {
    const tell = ({ size, sha256 }: Digest) => `${size} bytes with SHA-256 ${sha256}`;
    super(`${key} should hold ${tell(expected)}, but holds ${tell(actual)}.`);
  }
}

/** HEAD and GET name a missing object differently. */
export function isMissingObject(error: unknown): boolean {
  return ['NotFound', 'NoSuchKey'].includes(errorCode(error) ?? '');
}

/** The object arrived whole, but is not the JSON that was expected. */
export class UnreadableObject extends Error {
  constructor(key: string, cause: unknown) {
    const fault =
      cause instanceof z.ZodError ? z.prettifyError(cause).replace(/\s+/g, ' ') : 'It is not JSON.';
    super(`Cannot read ${key}. ${fault}`, { cause });
  }
}

/** One bucket, on an S3 server or in a folder. */
export class Bucket {
  private readonly store: Store;
  private readonly name: string;

  constructor(private readonly address: BucketAddress) {
    this.store = address.folder ? new FolderStore(address.folder) : new S3Store(address);
    this.name = address.bucket;
  }

  /** Waits for the server, and makes the bucket if it is missing. */
  async open(): Promise<this> {
    const isRefusal = (error: unknown) =>
      /AccessDenied|InvalidAccessKey|Signature|Unauthorized/.test(errorCode(error) ?? '') ||
      isCertificateFault(error);
    await reach({ name: `the bucket ${this.name}`, setting: this.address.settingNames, isRefusal }, () =>
      this.make(),
    );
    return this;
  }

  /** As `open`, but it tries only once. */
  async make(): Promise<void> {
    if (await this.store.exists()) return;
    await this.store.create().catch(async (error: unknown) => {
      // Another service may have made it meanwhile.
      if (!(await this.store.exists())) throw error;
    });
  }

  async ping(): Promise<void> {
    if (!(await this.store.exists())) throw new Error(`The bucket ${this.name} does not exist.`);
  }

  async put(key: string, source: Content, options: UploadOptions = {}): Promise<Digest> {
    const digest = await this.store.put(key, source, options);
    bytesMoved.inc({ bucket: this.name, direction: 'written' }, digest.size);
    return digest;
  }

  async putFile(key: string, path: string, options: UploadOptions = {}): Promise<Digest> {
    const { size } = await stat(path);
    return this.put(key, createReadStream(path, { highWaterMark: 1024 * 1024 }), { ...options, size });
  }

  putJson(key: string, value: unknown): Promise<Digest> {
    const body = Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
    return this.put(key, [body], { contentType: 'application/json' });
  }

  async read(key: string, range?: Range): Promise<Readable> {
    const { body, length } = await this.store.read(key, range);
    bytesMoved.inc({ bucket: this.name, direction: 'read' }, length);
    return body;
  }

  async readJson<S extends z.ZodType>(key: string, schema: S): Promise<z.output<S>> {
    const body = await text(await this.read(key));
    try {
      return schema.parse(JSON.parse(body));
    } catch (cause) {
      throw new UnreadableObject(key, cause);
    }
  }

  /** As `readJson`, for an object that may not exist. */
  async findJson<S extends z.ZodType>(key: string, schema: S): Promise<z.output<S> | undefined> {
    try {
      return await this.readJson(key, schema);
    } catch (error) {
      if (isMissingObject(error)) return undefined;
      throw error;
    }
  }

  /** Resolves to the digest of what was written, which is taken on the way. */
  async readToFile(key: string, path: string, signal?: AbortSignal): Promise<Digest> {
    const hash = createHash('sha256');
    const file = createWriteStream(path);
    async function* hashed(pieces: AsyncIterable<Uint8Array>) {
      for await (const piece of pieces) {
        hash.update(piece);
        yield piece;
      }
    }
    await pipeline(await this.read(key), hashed, file, { signal });
    return { size: file.bytesWritten, sha256: hash.digest('hex') };
  }

  async digest(key: string, signal?: AbortSignal): Promise<Digest> {
    return digestOf(await this.read(key), signal);
  }

  async stat(key: string): Promise<StoredObject | undefined> {
    try {
      return await this.store.stat(key);
    } catch (error) {
      if (isMissingObject(error)) return undefined;
      throw error;
    }
  }

  list(prefix: string): AsyncGenerator<StoredObject> {
    return this.store.list(prefix);
  }

  /** The keys and folders directly inside a folder, in order. A folder's name ends in a slash. */
  children(folder: string, after = ''): AsyncGenerator<string> {
    return this.store.children(folder, after);
  }

  /** The parts of an upload that nobody finished appear in no listing, but are paid for. Resolves to how many. */
  abortUploads(prefix: string, startedBefore: Date): Promise<number> {
    return this.store.abortUploads(prefix, startedBefore);
  }

  /** An address from which the object can be read, ranges included, without keys. Treat it as a secret. */
  presign(key: string, seconds: number): Promise<string> {
    return (this.store instanceof S3Store ? this.store : new S3Store(this.address)).presign(key, seconds);
  }

  /** Copies an object in, on the server where it can, and keeps it only if it has the expected digest. */
  async copyFrom(
    source: Bucket,
    sourceKey: string,
    key: string,
    expected: Digest & { contentType: string },
    signal?: AbortSignal,
  ): Promise<void> {
    const accept = (actual: Digest) => {
      if (actual.sha256 !== expected.sha256) throw new DigestMismatch(sourceKey, expected, actual);
    };
    const [from, to] = [source.store, this.store];
    const isOneServer = from instanceof S3Store && to instanceof S3Store && to.sharesServerWith(from);
    if (!isOneServer || expected.size > LARGEST_SERVER_COPY) {
      const body = await source.read(sourceKey);
      await this.put(key, body, { ...expected, signal, accept }).finally(() => body.destroy());
      return;
    }
    await to.copyFrom(from, sourceKey, key);
    const actual = await this.digest(key, signal);
    if (actual.sha256 !== expected.sha256) await this.remove([key]);
    accept(actual);
    bytesMoved.inc({ bucket: this.name, direction: 'written' }, actual.size);
  }

  remove(keys: readonly string[]): Promise<void> {
    return this.store.remove(keys);
  }

  async removeFolder(prefix: string): Promise<void> {
    const keys: string[] = [];
    for await (const { key } of this.list(prefix)) keys.push(key);
    await this.remove(keys);
  }
}
