import { existsSync } from 'node:fs';
import { chmod, mkdir, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { loadSettings, pause } from '#libs/runtime';
import { LockFile } from '../lock-file.js';
import { note } from '../output.js';
import { LocalSettings } from '../stack/local.settings.js';

export const isRoot = process.getuid?.() === 0;

/** Shared by all data folders. Root's lies outside its home, which the user that runs Postgres cannot enter. */
export function cacheFolder(): string {
  const usual = isRoot ? '/var/cache' : process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  return resolve(loadSettings(LocalSettings).cacheDir ?? join(usual, 'reprise'));
}

/** A folder of the cache, filled by `fill` the first time. Processes that ask together take turns. */
export async function cached(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const folder = join(cacheFolder(), name);
  const complete = join(folder, '.complete');
  if (existsSync(complete)) return folder;

  if (await mkdir(cacheFolder(), { recursive: true })) await chmod(cacheFolder(), 0o755);
  const lock = new LockFile(`${folder}.lock`);
  for (let tries = 0; !lock.take(); tries++) {
    if (tries === 0) note(`Waiting for another process to fill ${folder}…`);
    await pause(250);
  }
  try {
    if (existsSync(complete)) return folder;
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder);
    await fill(folder);
    await writeFile(complete, '');
    return folder;
  } finally {
    lock.release();
  }
}
