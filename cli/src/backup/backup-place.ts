import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { Environment } from '#libs/runtime';
import { DataFolder } from '../stack/data-folder.js';

export const timestamp = () => new Date().toISOString().replace(/[-:]|\.\d+/g, '');

/** A backup holds secrets, and a bucket is what `cdn` delivery, or a later change to it, opens to everyone. */
export function refuseBuckets(path: string, env: Environment): void {
  const buckets = [DataFolder.of(env).file('buckets'), env.REPRISE_MIRROR_DIR].flatMap((each) => each || []);
  const bucket = buckets.find((folder) =>
    join(realPathOf(path), sep).startsWith(join(realPathOf(folder), sep)),
  );
  if (bucket) {
    throw new Error(
      `A backup may not go into ${bucket}, which can be served to anyone. Choose another place.`,
    );
  }
}

/** Follows links, in as much of the path as exists. */
function realPathOf(path: string): string {
  const whole = resolve(path);
  if (existsSync(whole)) return realpathSync.native(whole);
  return dirname(whole) === whole ? whole : join(realPathOf(dirname(whole)), basename(whole));
}
