import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { mediaOf, StagedVideo } from '#libs/contracts';
import { serveVideos } from '../harness/loopback.js';
import type { Cluster } from './cluster.js';
import { filesIn } from './reckoning.js';
import type { Item } from './workload.js';

const LOOK_MS = 100;
const Copy = z.object({ video: StagedVideo });

/** Serves the workload, and removes each video as soon as its download has ended, which is when it is in staging. */
export async function vanishingSite(items: readonly Item[], cluster: Cluster) {
  const hashes = items.map(({ path }) => createHash('sha256').update(readFileSync(path)).digest('hex'));
  const paths: (string | undefined)[] = items.map(({ path }) => path);
  const server = await serveVideos(paths);

  const timer = setInterval(() => {
    try {
      for (const key of filesIn(cluster, 'staging').filter((each) => each.endsWith('/copy.json'))) {
        const text = readFileSync(cluster.stack.folder.file('buckets', 'reprise-staging', key), 'utf8');
        paths[hashes.indexOf(mediaOf(Copy.parse(JSON.parse(text)).video.files).sha256)] = undefined;
      }
    } catch {
      // A file came or went during the look.
    }
  }, LOOK_MS);

  return {
    url: server.url,
    removed: () => paths.filter((path) => !path).length,
    [Symbol.dispose]() {
      clearInterval(timer);
      server[Symbol.dispose]();
    },
  };
}
