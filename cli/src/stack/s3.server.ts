import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { archiveKeys } from '#libs/contracts';
import { pathOfProgram } from '../programs/provide.js';
import { LOOPBACK } from './free-port.js';
import type { LocalServer } from './local-server.js';

const ACCESS_KEY = 'reprise';

const FLAGS = [
  '--config=',
  // Otherwise each look at an object reads all of it, to work out its MD5.
  '--etag-hash=',
  // The buckets are plain folders, which a person may restore files into at any time.
  '--dir-cache-time=1s',
  '--poll-interval=0',
  // Reading ahead costs 16 MiB for each open file, and gains nothing on a local disk.
  '--buffer-size=0',
];

/**
 * rclone keeps each object as a plain file, so the archive can be read and copied without Reprise.
 * It serves staging. The services reach the archive's files directly, which costs the same at any size.
 */
export const s3Server: LocalServer = {
  isReplaced: (env) =>
    Boolean(env.REPRISE_S3_ENDPOINT || (env.REPRISE_S3_STAGING_ENDPOINT && env.REPRISE_S3_ARCHIVE_ENDPOINT)),

  settings: (folder, port) => ({
    REPRISE_S3_ENDPOINT: `http://${ACCESS_KEY}:${folder.secrets().s3}@${LOOPBACK}:${port}`,
    REPRISE_S3_ON_DISK: `http://${LOOPBACK}:${port}=${folder.file('buckets')}`,
  }),

  async prepare(folder) {
    const buckets = folder.file('buckets');
    await mkdir(buckets, { recursive: true });
    return {
      name: 's3',
      program: await pathOfProgram('rclone'),
      args: (port) => ['serve', 's3', buckets, `--addr=${LOOPBACK}:${port}`, ...FLAGS],
      options: { env: { HOME: folder.path, RCLONE_AUTH_KEY: `"${ACCESS_KEY},${folder.secrets().s3}"` } },
      ready: /Starting s3 server/,
      tidy: (startedAt) => removeTornUploads(buckets, startedAt),
    };
  },
};

/** An upload that is cut off stays on disk under a name that no listing shows. */
async function removeTornUploads(folder: string, before: Date): Promise<void> {
  // The server is at work meanwhile, so anything may vanish.
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    // The archive's drafts lie at the top of its bucket, so its videos need no walk.
    if (`${entry.name}/` === archiveKeys.root) continue;
    if (entry.isDirectory()) await removeTornUploads(path, before);
    else if (entry.name.startsWith('.rclone_temp_')) {
      const file = await stat(path).catch(() => undefined);
      if (file && file.mtime < before) await rm(path, { force: true });
    }
  }
}
