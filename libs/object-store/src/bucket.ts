import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { type Client, CopyDestinationOptions, CopySourceOptions } from 'minio';
import { z } from 'zod';
import { errorCode, isCertificateFault, reach } from '#libs/runtime';
import { counter } from '#libs/runtime/service';
import { createClient } from './client.js';
import { childrenOf, unfinishedUploads } from './listing.js';
import type { BucketAddress } from './s3.settings.js';
import { type Digest, digestOf, upload, type UploadOptions } from './upload.js';

/** S3 and R2 copy at most 5 GiB in one request. */
const LARGEST_SERVER_COPY = 5 * 1024 ** 3 - 5 * 1024 ** 2;
const REMOVALS_PER_REQUEST = 1_000;

const bytesMoved = counter('reprise_bucket_bytes_total', 'Bytes written to a bucket, or asked of it.', [
  'bucket',
  'direction',
]);

const Listed = z.object({ name: z.string(), size: z.number(), lastModified: z.date() });

export interface StoredObject {
  readonly key: string;
  readonly size: number;
  readonly modifiedAt: Date;
}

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

/** One bucket on MinIO, R2 or any other S3 server. */
export class Bucket {
  private readonly client: Client;
  private readonly name: string;

  constructor(private readonly address: BucketAddress) {
    this.client = createClient(address);
    this.name = address.bucket;
  }

  /** Waits for the server, and makes the bucket if it is missing. */
  async open(): Promise<this> {
    const isRefusal = (error: unknown) =>
      /AccessDenied|InvalidAccessKey|Signature|Unauthorized/.test(errorCode(error) ?? '') ||
      isCertificateFault(error);
    await reach(
      { name: `the bucket ${this.name}`, setting: this.address.settingNames, isRefusal },
      async () => {
        if (await this.client.bucketExists(this.name)) return;
        await this.client.makeBucket(this.name, this.address.region).catch(async (error: unknown) => {
          // Another service may have made it meanwhile.
          if (!(await this.client.bucketExists(this.name))) throw error;
        });
      },
    );
    return this;
  }

  async ping(): Promise<void> {
    if (!(await this.client.bucketExists(this.name)))
      throw new Error(`The bucket ${this.name} does not exist.`);
  }

  async put(key: string, source: Parameters<typeof upload>[2], options: UploadOptions = {}): Promise<Digest> {
    const digest = await upload(this.client, { bucket: this.name, key }, source, options);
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

  /** `range` includes both its ends. */
  async read(key: string, range?: { start: number; end: number }): Promise<Readable> {
    const body = await (range
      ? this.client.getPartialObject(this.name, key, range.start, range.end - range.start + 1)
      : this.client.getObject(this.name, key));
    const length = body instanceof IncomingMessage ? Number(body.headers['content-length']) : 0;
    bytesMoved.inc({ bucket: this.name, direction: 'read' }, length || 0);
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

  async readToFile(key: string, path: string, signal?: AbortSignal): Promise<void> {
    await pipeline(await this.read(key), createWriteStream(path), { signal });
  }

  async digest(key: string, signal?: AbortSignal): Promise<Digest> {
    return digestOf(await this.read(key), signal);
  }

  async stat(key: string): Promise<StoredObject | undefined> {
    try {
      const { size, lastModified } = await this.client.statObject(this.name, key);
      return { key, size, modifiedAt: lastModified };
    } catch (error) {
      if (isMissingObject(error)) return undefined;
      throw error;
    }
  }

  async *list(prefix: string): AsyncGenerator<StoredObject> {
    for await (const item of this.client.listObjectsV2(this.name, prefix, true)) {
      const listed = Listed.safeParse(item).data;
      if (listed) yield { key: listed.name, size: listed.size, modifiedAt: listed.lastModified };
    }
  }

  /** The keys and folders directly inside a folder, in order. A folder's name ends in a slash. */
  async *children(folder: string, after = ''): AsyncGenerator<string> {
    yield* childrenOf(this.client, this.name, folder, after);
  }

  /** The parts of an upload that nobody finished appear in no listing, but are paid for. Resolves to how many. */
  async abortUploads(prefix: string, startedBefore: Date): Promise<number> {
    const abandoned = (await unfinishedUploads(this.client, this.name)).filter(
      ({ key, initiated }) => key.startsWith(prefix) && initiated < startedBefore,
    );
    for (const { key, uploadId } of abandoned)
      await this.client.abortMultipartUpload(this.name, key, uploadId);
    return abandoned.length;
  }

  /** An address from which the object can be read, ranges included, without keys. Treat it as a secret. */
  presign(key: string, seconds: number): Promise<string> {
    return this.client.presignedGetObject(this.name, key, seconds);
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
    if (!this.sharesServerWith(source) || expected.size > LARGEST_SERVER_COPY) {
      await this.put(key, await source.read(sourceKey), { ...expected, signal, accept });
      return;
    }
    await this.client.copyObject(
      new CopySourceOptions({ Bucket: source.name, Object: sourceKey }),
      new CopyDestinationOptions({ Bucket: this.name, Object: key }),
    );
    const actual = await this.digest(key, signal);
    if (actual.sha256 !== expected.sha256) await this.remove([key]);
    accept(actual);
    bytesMoved.inc({ bucket: this.name, direction: 'written' }, actual.size);
  }

  async remove(keys: readonly string[]): Promise<void> {
    for (let start = 0; start < keys.length; start += REMOVALS_PER_REQUEST) {
      const results = await this.client.removeObjects(
        this.name,
        keys.slice(start, start + REMOVALS_PER_REQUEST),
      );
      const refused = results.find(Boolean);
      if (refused) throw new Error(`Could not remove from ${this.name}: ${JSON.stringify(refused)}`);
    }
  }

  async removeFolder(prefix: string): Promise<void> {
    const keys: string[] = [];
    for await (const { key } of this.list(prefix)) keys.push(key);
    await this.remove(keys);
  }

  /** A server copies only with one key that may read the source and write the target. */
  private sharesServerWith({ address }: Bucket): boolean {
    return address.endpoint === this.address.endpoint && address.accessKey === this.address.accessKey;
  }
}
