import { statfs } from 'node:fs/promises';
import { Failure } from '#libs/contracts';

/** The streams, and beside them the file that they are merged into. */
const COPIES = 2;

export async function assertRoom(folder: string, videoBytes: number, reserveBytes: number): Promise<void> {
  const { bavail, bsize } = await statfs(folder);
  const [free, needed] = [bavail * bsize, videoBytes * COPIES + reserveBytes];
  if (free >= needed) return;
  const gigabytes = (bytes: number) => `${(bytes / 1e9).toFixed(1)} GB`;
  throw new Failure(
    'disk_full',
    `The download needs ${gigabytes(needed)} of scratch space, and ${gigabytes(free)} is free. ` +
      'Make room, or see REPRISE_SCRATCH_DIR and REPRISE_DOWNLOAD_RESERVE_GB.',
  );
}
