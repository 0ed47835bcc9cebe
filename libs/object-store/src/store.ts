import type { Readable } from 'node:stream';
import type { Digest, UploadOptions } from './upload.js';

export interface StoredObject {
  readonly key: string;
  readonly size: number;
  readonly modifiedAt: Date;
}

/** It includes both its ends. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export type Content = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Where a bucket's objects lie. `Bucket` says what each method promises, and errors carry S3's codes. */
export interface Store {
  exists(): Promise<boolean>;
  create(): Promise<void>;
  put(key: string, content: Content, options: UploadOptions): Promise<Digest>;
  read(key: string, range?: Range): Promise<{ body: Readable; length: number }>;
  stat(key: string): Promise<StoredObject>;
  list(prefix: string): AsyncGenerator<StoredObject>;
  children(folder: string, after: string): AsyncGenerator<string>;
  remove(keys: readonly string[]): Promise<void>;
  abortUploads(prefix: string, startedBefore: Date): Promise<number>;
}
