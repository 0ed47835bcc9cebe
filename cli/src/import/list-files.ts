import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { describeError, errorCode } from '#libs/runtime';
import type { SkippedFile } from '#libs/video-folders';

/** Every file under a folder, by its path from there with slashes. Links are followed, each folder once. */
export async function listFiles(root: string): Promise<{ paths: string[]; skipped: SkippedFile[] }> {
  const paths: string[] = [];
  const skipped: SkippedFile[] = [];
  const seen = new Set<string>();

  async function walk(folder: string): Promise<void> {
    const place = await realpath(join(root, folder));
    if (seen.has(place)) return;
    seen.add(place);
    for (const entry of await readdir(place, { withFileTypes: true })) {
      const path = folder + entry.name;
      try {
        const kind = entry.isSymbolicLink() ? await stat(join(place, entry.name)) : entry;
        if (kind.isDirectory()) await walk(`${path}/`);
        else if (kind.isFile()) paths.push(path);
        else skipped.push({ path, reason: 'It is neither a file nor a folder.' });
      } catch (error) {
        skipped.push({ path, reason: `It cannot be read (${errorCode(error) ?? describeError(error)}).` });
      }
    }
  }

  await walk('');
  return { paths, skipped };
}
