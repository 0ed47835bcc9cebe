import { IncomingMessage } from 'node:http';
import { type Client, CopyDestinationOptions, CopySourceOptions } from 'minio';
import { z } from 'zod';
import { createClient } from './client.js';
import { childrenOf, unfinishedUploads } from './listing.js';
import type { BucketAddress } from './s3.settings.js';
import type { Content, Range, Store, StoredObject } from './store.js';
import { type Digest, upload, type UploadOptions } from './upload.js';

const REMOVALS_PER_REQUEST = 1_000;

const Listed = z.object({ name: z.string(), size: z.number(), lastModified: z.date() });

/** A bucket on MinIO, R2 or any other S3 server. */
export class S3Store implements Store {
  private readonly client: Client;
  private readonly name: string;

  constructor(private readonly address: BucketAddress) {
    this.client = createClient(address);
    this.name = address.bucket;
  }

  exists(): Promise<boolean> {
    return this.client.bucketExists(this.name);
  }

  create(): Promise<void> {
    return this.client.makeBucket(this.name, this.address.region);
  }

  put(key: string, content: Content, options: UploadOptions): Promise<Digest> {
    return upload(this.client, { bucket: this.name, key }, content, options);
  }

  async read(key: string, range?: Range) {
    const body = await (range
      ? this.client.getPartialObject(this.name, key, range.start, range.end - range.start + 1)
      : this.client.getObject(this.name, key));
    const length = body instanceof IncomingMessage ? Number(body.headers['content-length']) : 0;
    return { body, length: length || 0 };
  }

  async stat(key: string): Promise<StoredObject> {
    const { size, lastModified } = await this.client.statObject(this.name, key);
    return { key, size, modifiedAt: lastModified };
  }

  async *list(prefix: string): AsyncGenerator<StoredObject> {
    for await (const item of this.client.listObjectsV2(this.name, prefix, true)) {
      const listed = Listed.safeParse(item).data;
      if (listed) yield { key: listed.name, size: listed.size, modifiedAt: listed.lastModified };
    }
  }

  children(folder: string, after: string): AsyncGenerator<string> {
    return childrenOf(this.client, this.name, folder, after);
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

  async abortUploads(prefix: string, startedBefore: Date): Promise<number> {
    const abandoned = (await unfinishedUploads(this.client, this.name)).filter(
      ({ key, initiated }) => key.startsWith(prefix) && initiated < startedBefore,
    );
    for (const { key, uploadId } of abandoned)
      await this.client.abortMultipartUpload(this.name, key, uploadId);
    return abandoned.length;
  }

  presign(key: string, seconds: number): Promise<string> {
    return this.client.presignedGetObject(this.name, key, seconds);
  }

  /** A server copies only with one key that may read the source and write the target. */
  sharesServerWith({ address }: S3Store): boolean {
    return address.endpoint === this.address.endpoint && address.accessKey === this.address.accessKey;
  }

  async copyFrom(source: S3Store, sourceKey: string, key: string): Promise<void> {
    await this.client.copyObject(
      new CopySourceOptions({ Bucket: source.name, Object: sourceKey }),
      new CopyDestinationOptions({ Bucket: this.name, Object: key }),
    );
  }
}
