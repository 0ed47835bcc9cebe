import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, rmdir, stat, unlink } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Failure } from '#libs/contracts';
import { describeError, errorCode } from '#libs/runtime';
import type { Content, Range, Store, StoredObject } from './store.js';
import type { Digest, UploadOptions } from './upload.js';

/** rclone's own mark for an unfinished upload, so that it lists none of ours when it serves the same folder. */
const DRAFT_PREFIX = '.rclone_temp_';
const READ_BYTES = 256 * 1024;
const PLACING_TRIES = 5;
const LONG_LISTING = 1_000;
/** Some disks keep a folder's time to two seconds, and so could hide a change that followed closely on another. */
const SETTLED_MS = 3_000;

class Absent extends Error {
  constructor(
    readonly code: 'NoSuchKey' | 'NoSuchBucket',
    message: string,
  ) {
    super(message);
  }
}

const isAbsent = (error: unknown) => ['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '');

/**
 * A bucket that is a folder on this machine, with a plain file for each object.
 *
 * rclone finds a file by listing every folder above it, so through rclone one read costs as much as the site has
 * videos, or else is answered from a cache that misses changes on the disk. Opening a path has neither fault.
 */
export class FolderStore implements Store {
  private readonly root: string;
  /** A walk returns to one long folder for each stretch. */
  private longListing?: { stamp: string; names: string[] };

  constructor(root: string) {
    this.root = resolve(root);
  }

  async exists(): Promise<boolean> {
    try {
      return (await stat(this.root)).isDirectory();
    } catch (error) {
      if (isAbsent(error)) return false;
      throw error;
    }
  }

  /** Makes no parent: one that is missing is most likely a disk that is not mounted. */
  async create(): Promise<void> {
    await mkdir(this.root);
  }

  async put(key: string, content: Content, { signal, accept }: UploadOptions): Promise<Digest> {
    const path = this.pathOf(key);
    const draft = draftIn(this.root);
    try {
      const digest = await writeDraft(draft, content, signal);
      accept?.(digest);
      await place(draft, path).catch(blameDisk);
      return digest;
    } finally {
      await rm(draft, { force: true });
    }
  }

  async read(key: string, range?: Range) {
    const file = await open(this.pathOf(key)).catch((error: unknown) => this.explain(error, key));
    try {
      const facts = await file.stat();
      if (!facts.isFile()) throw noSuchKey(key);
      if (range && range.start >= facts.size) throw new Error(`${key} has only ${facts.size} bytes.`);
      const length = range ? Math.min(range.end + 1, facts.size) - range.start : facts.size;
      const highWaterMark = Math.min(length + 1, READ_BYTES);
      return { body: file.createReadStream({ ...range, highWaterMark }), length };
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  async stat(key: string): Promise<StoredObject> {
    const facts = await stat(this.pathOf(key)).catch((error: unknown) => this.explain(error, key));
    if (!facts.isFile()) throw noSuchKey(key);
    return { key, size: facts.size, modifiedAt: facts.mtime };
  }

  async *list(prefix: string): AsyncGenerator<StoredObject> {
    for await (const key of this.children(prefix.slice(0, prefix.lastIndexOf('/') + 1), '')) {
      if (!key.startsWith(prefix)) continue;
      if (key.endsWith('/')) yield* this.list(key);
      else {
        const object = await this.stat(key).catch(unlessRemoved);
        if (object) yield object;
      }
    }
  }

  async *children(folder: string, after: string): AsyncGenerator<string> {
    const names = await this.namesIn(this.pathOf(folder))
      .catch((error: unknown) => this.explain(error, folder))
      .catch(unlessRemoved);
    for (const name of names ?? []) if (folder + name > after) yield folder + name;
  }

  async remove(keys: readonly string[]): Promise<void> {
    for (const key of keys) {
      const path = this.pathOf(key);
      await unlink(path)
        .catch((error: unknown) => this.explain(error, key))
        .catch(unlessRemoved);
      let folder = dirname(path);
      while (folder !== this.root && (await removeIfEmpty(folder))) folder = dirname(folder);
    }
  }

  /** A draft does not say which key it was for, so all that are old go. */
  async abortUploads(_prefix: string, startedBefore: Date): Promise<number> {
    let removed = 0;
    for (const name of (await readdir(this.root)).filter((each) => each.startsWith(DRAFT_PREFIX))) {
      const draft = await this.stat(name).catch(unlessRemoved);
      if (!draft || draft.modifiedAt >= startedBefore) continue;
      await this.remove([name]);
      removed++;
    }
    return removed;
  }

  /** In order, and a folder's with a slash. */
  private async namesIn(path: string): Promise<string[]> {
    const { ino, ctimeMs } = await stat(path);
    const stamp = [path, ino, ctimeMs].join();
    if (this.longListing?.stamp === stamp) return this.longListing.names;

    const isSettled = Date.now() - ctimeMs > SETTLED_MS;
    const names = (await readdir(path, { withFileTypes: true }))
      .filter((entry) => (entry.isFile() || entry.isDirectory()) && !entry.name.startsWith(DRAFT_PREFIX))
      .map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name))
      .sort();
    if (isSettled && names.length >= LONG_LISTING) this.longListing = { stamp, names };
    return names;
  }

  private pathOf(key: string): string {
    if (key.split('/').includes('..')) throw new Error(`The key ${key} leads out of its bucket.`);
    return join(this.root, key);
  }

  /** A folder that has gone must not pass for a bucket that lacks one object. */
  private async explain(error: unknown, key: string): Promise<never> {
    if (!isAbsent(error)) throw error;
    if (await this.exists()) throw noSuchKey(key);
    throw new Absent('NoSuchBucket', `The folder ${this.root} is not there. Is its disk mounted?`);
  }
}

const draftIn = (folder: string) => join(folder, DRAFT_PREFIX + randomUUID());

const noSuchKey = (key: string) => new Absent('NoSuchKey', `${key} does not exist.`);

function unlessRemoved(error: unknown): undefined {
  if (errorCode(error) !== 'NoSuchKey') throw error;
}

function removeIfEmpty(folder: string): Promise<boolean> {
  return rmdir(folder).then(
    () => true,
    () => false,
  );
}

async function writeDraft(path: string, content: Content, signal?: AbortSignal): Promise<Digest> {
  const hash = createHash('sha256');
  let size = 0;
  const file = await open(path, 'wx').catch(blameDisk);
  try {
    for await (const piece of content) {
      signal?.throwIfAborted();
      hash.update(piece);
      size += piece.length;
      await file.appendFile(piece).catch(blameDisk);
    }
    await file.sync().catch(blameDisk);
  } finally {
    await file.close();
  }
  return { size, sha256: hash.digest('hex') };
}

async function place(draft: string, path: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      await mkdir(dirname(path), { recursive: true });
      await rename(draft, path);
      return await syncFolder(dirname(path));
    } catch (error) {
      if (errorCode(error) === 'EXDEV') return placeOnOtherDisk(draft, path);
      // The removal of a neighbour takes its empty folders with it.
      if (errorCode(error) !== 'ENOENT' || tries === PLACING_TRIES) throw error;
      await stat(draft);
    }
  }
}

async function placeOnOtherDisk(draft: string, path: string): Promise<void> {
  const copy = draftIn(dirname(path));
  try {
    await writeDraft(copy, createReadStream(draft));
    await place(copy, path);
  } finally {
    await rm(copy, { force: true });
  }
}

/** So that after a power cut no manifest is there without its files. Not every kind of disk can do it. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

function blameDisk(cause: unknown): never {
  const message = `The disk did not take the file, and may be full or not mounted (${describeError(cause)}).`;
  throw new Failure('unavailable', message, { cause });
}
