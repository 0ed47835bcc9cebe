import { type Environment, liesIn } from '#libs/runtime';
import { DataFolder } from '../stack/data-folder.js';

export const timestamp = () => new Date().toISOString().replace(/[-:]|\.\d+/g, '');

/** A backup holds secrets, and a bucket is what `cdn` delivery, or a later change to it, opens to everyone. */
export function refuseBuckets(path: string, env: Environment): void {
  const buckets = [DataFolder.of(env).file('buckets'), env.REPRISE_MIRROR_DIR].flatMap((each) => each || []);
  const bucket = buckets.find((folder) => liesIn(path, folder));
  if (bucket) {
    throw new Error(
      `A backup may not go into ${bucket}, which can be served to anyone. Choose another place.`,
    );
  }
}
