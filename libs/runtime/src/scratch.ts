import { createHash, randomBytes } from 'node:crypto';
import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode } from './errors.js';

/** A folder's name says whose it is. A container that restarts has its old process id, so that alone will not do. */
const THIS_HOST = `reprise-job-${createHash('sha256').update(hostname()).digest('hex').slice(0, 8)}-`;
const THIS_PROCESS = `${THIS_HOST}${process.pid}-${randomBytes(4).toString('hex')}-`;

/** A private folder that is made when first asked for. Making it clears away those of processes that were killed. */
export class Scratch {
  private folder?: Promise<string>;

  constructor(private readonly parent: string) {}

  path(): Promise<string> {
    this.folder ??= this.make();
    return this.folder;
  }

  async remove(): Promise<void> {
    const folder = await this.folder?.catch(() => undefined);
    if (folder) await removeFolder(folder);
  }

  private async make(): Promise<string> {
    await mkdir(this.parent, { recursive: true });
    const orphans = (await readdir(this.parent)).filter(isOrphan);
    // One may be another user's, and then is not ours to remove.
    await Promise.allSettled(orphans.map((name) => removeFolder(join(this.parent, name))));
    return mkdtemp(join(this.parent, THIS_PROCESS));
  }
}

function isOrphan(name: string): boolean {
  if (!name.startsWith(THIS_HOST) || name.startsWith(THIS_PROCESS)) return false;
  const pid = Number.parseInt(name.slice(THIS_HOST.length));
  try {
    process.kill(pid, 0);
    return pid === process.pid;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

function removeFolder(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}
