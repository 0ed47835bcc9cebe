import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { copyFile, link, mkdir, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode } from '#libs/runtime';
import type { BucketAddress } from './s3.settings.js';

const PLACING_TRIES = 5;

/**
 * Gives a file on this machine a place in staging, and then in the archive, without a second copy of its bytes.
 *
 * A hard link is the very file, so nothing may open an object to write in it. Nothing does: rclone and `FolderStore`
 * both write a draft and rename it, which parts the name from the link.
 */
export class Links {
  private constructor(
    private readonly stagingFolder: string,
    readonly archiveFolder: string,
  ) {}

  /** Undefined unless both buckets are folders of one server on this machine. */
  static between(staging: BucketAddress, archive: BucketAddress): Links | undefined {
    if (!archive.folder || staging.endpoint !== archive.endpoint) return undefined;
    return new Links(join(dirname(archive.folder), staging.bucket), archive.folder);
  }

  async stage(key: string, source: string | Buffer): Promise<void> {
    // Linux would link a symbolic link itself.
    const file = await realpath(source, 'buffer');
    await placing(inside(this.stagingFolder, key), (path) => share(file, path));
  }

  /** For a small file that goes with a linked one. */
  stageBytes(key: string, content: Buffer): Promise<void> {
    return placing(inside(this.stagingFolder, key), (path) =>
      writeFile(path, content, { flag: 'wx', flush: true }),
    );
  }

  /** Undefined if staging has no such file. */
  async stagedSize(key: string): Promise<number | undefined> {
    try {
      return (await stat(inside(this.stagingFolder, key))).size;
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw error;
    }
  }

  async unstage(folder: string): Promise<void> {
    await rm(inside(this.stagingFolder, folder), { recursive: true, force: true });
  }

  async archive(stagingKey: string, key: string): Promise<void> {
    // Otherwise the folders of a disk that is not mounted would be made on the one beneath it.
    await stat(this.archiveFolder);
    await placing(inside(this.archiveFolder, key), (path) =>
      share(inside(this.stagingFolder, stagingKey), path),
    );
  }

  /** Takes a file the whole way and back, and throws what the system says if it cannot go. */
  async rehearse(source: string | Buffer): Promise<void> {
    const name = `link-trial-${randomUUID()}`;
    try {
      await this.stage(name, source);
      await this.archive(name, name);
    } finally {
      for (const folder of [this.stagingFolder, this.archiveFolder])
        await rm(join(folder, name), { force: true });
    }
  }
}

/** A reflink is the better, as a later change to either file leaves the other as it was. Few file systems have them. */
function share(source: string | Buffer, path: string): Promise<void> {
  return copyFile(source, path, constants.COPYFILE_FICLONE_FORCE | constants.COPYFILE_EXCL).catch(() =>
    link(source, path),
  );
}

/** What an earlier try left at the path is unlinked, and never written over. */
async function placing(path: string, make: (path: string) => Promise<void>): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      await mkdir(dirname(path), { recursive: true });
      return await make(path);
    } catch (error) {
      // The removal of a neighbour takes its empty folders with it.
      if (tries === PLACING_TRIES || !['ENOENT', 'EEXIST'].includes(errorCode(error) ?? '')) throw error;
      await rm(path, { force: true });
    }
  }
}

function inside(folder: string, key: string): string {
  if (key.split('/').includes('..')) throw new Error(`The key ${key} leads out of its bucket.`);
  return join(folder, key);
}
