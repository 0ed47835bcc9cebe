import { buffer } from 'node:stream/consumers';
import { archiveKeys, type VersionRef } from '#libs/contracts';
import { ArchiveSettings, Bucket } from '#libs/object-store';
import type { TrialStack } from '../harness/trial-stack.js';
import { MEDIA_NAME, videoAt } from './seed.js';

/** Long enough to meet a cost that comes only once a second. */
const MEASURE_MS = 4_000;
const WARM_UP_MS = 2_000;

/** The mean time in ms of what a viewer asks for, each time about another video. */
export async function timePages(stack: TrialStack, videos: number): Promise<Record<string, number>> {
  const get = async (path: string, headers = {}) => {
    const reply = await fetch(stack.url + path, {
      headers: { authorization: `Bearer ${stack.adminKey}`, ...headers },
    });
    await reply.arrayBuffer();
    if (!reply.ok) throw new Error(`${path} answered ${reply.status}.`);
  };
  const getAll = (...paths: string[]) => Promise.all(paths.map((path) => get(path)));
  const throughRclone = new Bucket({ ...new ArchiveSettings(stack.env).address, folder: undefined });

  let visits = 0;
  const mean = async (visit: (video: VersionRef) => Promise<unknown>) => {
    const runFor = async (ms: number) => {
      const [start, before] = [performance.now(), visits];
      while (performance.now() - start < ms) await visit(videoAt((++visits * 7_919) % videos));
      return (performance.now() - start) / (visits - before);
    };
    await runFor(WARM_UP_MS);
    return runFor(MEASURE_MS);
  };

  return {
    'a ranged read': await mean(({ site, videoId, version }) =>
      get(`/media/${site}/${videoId}/${version}/${MEDIA_NAME}`, { range: 'bytes=100-199' }),
    ),
    'the watch page': await mean(({ site, videoId }) =>
      getAll(
        `/watch?v=${videoId}`,
        `/api/v1/videos/find?id=${videoId}`,
        `/api/v1/videos/${site}/${videoId}/more`,
      ),
    ),
    'the home page': await mean(() =>
      getAll(
        '/',
        '/api/v1/totals',
        '/api/v1/videos/featured',
        '/api/v1/videos/discover',
        '/api/v1/videos?sort=archived&limit=20',
      ),
    ),
    'baseline: the ranged read from rclone': await mean(async (video) =>
      buffer(await throughRclone.read(archiveKeys.file(video, MEDIA_NAME), { start: 100, end: 199 })),
    ),
  };
}
