import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { mediaOf, StagedVideo } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { serveVideos } from '../harness/loopback.js';
import type { Cluster } from './cluster.js';
import type { Item } from './workload.js';

const LOOK_MS = 100;
const Copy = z.object({ video: StagedVideo });

/** Serves the workload, and removes each video as soon as its download has ended, which is when it is in staging. */
export async function vanishingSite(items: readonly Item[], cluster: Cluster) {
  const hashes = items.map(({ path }) => createHash('sha256').update(readFileSync(path)).digest('hex'));
  const paths: (string | undefined)[] = items.map(({ path }) => path);
  const server = await serveVideos(paths);

  const over = new AbortController();
  async function removeStaged(): Promise<void> {
    for (const key of (await cluster.keysInStaging()).filter((each) => each.endsWith('/copy.json'))) {
      const { video } = await cluster.bucket('staging').readJson(key, Copy);
      paths[hashes.indexOf(mediaOf(video.files).sha256)] = undefined;
    }
  }
  async function watch(): Promise<void> {
    while (!over.signal.aborted) {
      // A file may come or go during the look.
      await removeStaged().catch(() => undefined);
      await pause(LOOK_MS, over.signal);
    }
  }
  void watch();

  return {
    url: server.url,
    removed: () => paths.filter((path) => !path).length,
    removeAll() {
      over.abort();
      paths.fill(undefined);
    },
    [Symbol.dispose]() {
      over.abort();
      server[Symbol.dispose]();
    },
  };
}
