import { createHash, randomUUID } from 'node:crypto';
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorCode } from '#libs/runtime';
import { ExportIndex, type FileEntry } from './export-index.js';
import type { ExportFile } from './layout.js';

const OWN_FOLDER = '.reprise-export';

export function holdsExport(root: string): boolean {
  return existsSync(join(root, OWN_FOLDER));
}

export interface Content {
  readonly sha256: string;
  open(): Promise<AsyncIterable<Buffer> | Iterable<Buffer>>;
}

/** The folder of an export. It changes and removes only what its index says it wrote. */
export class ExportFolder {
  readonly index: ExportIndex;
  private readonly drafts: string;

  /** With `distrust`, a file is hashed even if its size and time are as they were left. */
  constructor(
    private readonly root: string,
    kind: string,
    private readonly distrust = false,
  ) {
    this.drafts = join(root, OWN_FOLDER, `${kind}-drafts`);
    try {
      rmSync(this.drafts, { recursive: true, force: true });
      mkdirSync(this.drafts, { recursive: true });
    } catch (cause) {
      throw new Error(`Cannot write in ${root} (${errorCode(cause)}). Name a folder that you may write in.`, {
        cause,
      });
    }
    this.index = new ExportIndex(join(root, OWN_FOLDER, `${kind}.ndjson`));
  }

  read(path: string): string | undefined {
    return existsSync(this.locate(path)) ? readFileSync(this.locate(path), 'utf8') : undefined;
  }

  /** Resolves to whether it had to be written. It appears whole and checked, or not at all. */
  async put(file: ExportFile, content: Content): Promise<boolean> {
    const { path, video } = file;
    const known = this.index.files.get(path);
    const present = await this.inspect(path);
    if (present?.sha256 === content.sha256) {
      this.index.files.set(path, { ...present, path, video, isOurs: known?.isOurs ?? false });
      return false;
    }
    if (present && 'isDefault' in file && file.isDefault && !isAsLeft(known, present)) return false;
    if (present && !known?.isOurs)
      throw new Error('A file that this export did not write is in the way. Move it, and export again.');

    const draft = join(this.drafts, randomUUID());
    try {
      await writeChecked(draft, content, 'from' in file);
      const { size, mtimeMs } = statSync(draft);
      this.place(draft, { path, video, sha256: content.sha256, size, mtimeMs, isOurs: true });
      return true;
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Gives one of our files another path, unless something else is there. */
  move(entry: FileEntry, { path, video }: ExportFile): void {
    const [from, to] = [this.stat(entry.path), this.stat(path)];
    // Where case makes no difference, both paths may be the one file.
    if (!entry.isOurs || !from || (to && to.ino !== from.ino)) return;
    this.place(this.locate(entry.path), { ...entry, path, video });
    this.forget(entry.path);
  }

  /** Resolves to whether it was removed. A file that someone has changed is theirs from then on. */
  async remove(entry: FileEntry): Promise<boolean> {
    const isRemoved = isAsLeft(entry, await this.inspect(entry.path));
    if (isRemoved) rmSync(this.locate(entry.path));
    this.forget(entry.path);
    return isRemoved;
  }

  close(): void {
    this.index.save();
    rmSync(this.drafts, { recursive: true, force: true });
  }

  private place(source: string, entry: FileEntry): void {
    const target = this.locate(entry.path);
    mkdirSync(dirname(target), { recursive: true });
    this.index.record(entry);
    renameSync(source, target);
  }

  private forget(path: string): void {
    this.index.files.delete(path);
    try {
      for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
        rmdirSync(this.locate(folder));
    } catch {
      // The first folder that is not empty ends it.
    }
  }

  private async inspect(path: string): Promise<Pick<FileEntry, 'sha256' | 'size' | 'mtimeMs'> | undefined> {
    const stats = this.stat(path);
    if (!stats) return undefined;
    const { size, mtimeMs } = stats;
    const known = this.index.files.get(path);
    if (!this.distrust && known?.size === size && known.mtimeMs === mtimeMs) return known;
    const hash = createHash('sha256');
    await pipeline(createReadStream(this.locate(path)), hash);
    return { size, mtimeMs, sha256: hash.digest('hex') };
  }

  private stat(path: string) {
    return statSync(this.locate(path), { throwIfNoEntry: false });
  }

  private locate(path: string): string {
    return join(this.root, path);
  }
}

function isAsLeft(known: FileEntry | undefined, present: { sha256: string } | undefined): boolean {
  return known?.isOurs === true && known.sha256 === present?.sha256;
}

async function writeChecked(path: string, content: Content, flush: boolean): Promise<void> {
  const hash = createHash('sha256');
  async function* hashed() {
    for await (const chunk of await content.open()) {
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(hashed, createWriteStream(path, { flush }));
  const actual = hash.digest('hex');
  if (actual === content.sha256) return;
  throw new Error(
    `It arrived with the SHA-256 ${actual}, and should have ${content.sha256}. Run \`reprise verify --deep\`.`,
  );
}
