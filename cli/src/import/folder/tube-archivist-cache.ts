import { readdir, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import type { Identity } from '#libs/contracts';
import { asThumbnail } from '#libs/media';
import { describeError } from '#libs/runtime';
import type { Clue, SkippedFile } from '#libs/video-folders';
import { TubeArchivistBackup } from './tube-archivist-backup.js';

const BACKUP_NAME = /^ta_backup-.*\.zip$/i;
/** As in `tube-archivist/cache/backup`. */
const DEEPEST_BACKUP = 3;
const THUMBNAIL = /^videos\/[\w-]\/[\w-]{11}\.jpg$/;

/** What Tube Archivist keeps apart from its media: thumbnails, and the backups that hold all else. It may be empty. */
export class TubeArchivistCache {
  private constructor(
    private readonly folders: readonly string[],
    private readonly backups: readonly string[],
    readonly backup?: TubeArchivistBackup,
  ) {}

  /** Reads the newest backup under a folder that can be read, and tells what it passes over. */
  static async find(folder: string, onSkipped: (file: SkippedFile) => void): Promise<TubeArchivistCache> {
    const root = await realpath(folder);
    const backups = (await backupsUnder(root, DEEPEST_BACKUP)).sort((a, b) =>
      basename(a) < basename(b) ? 1 : -1,
    );
    let backup: TubeArchivistBackup | undefined;
    for (const place of backups) {
      const skip = (reason: string) => onSkipped({ path: relative(root, place), reason });
      if (backup) {
        skip('A later backup was read.');
        continue;
      }
      backup = await TubeArchivistBackup.read(place).catch((error: unknown) => {
        skip(describeError(error));
        return undefined;
      });
      backup?.faults.forEach(skip);
      if (backup?.playlists) skip(`The order of its playlists (${backup.playlists}) is not kept.`);
    }
    const folders = [root, join(root, 'cache'), ...backups.map((place) => dirname(dirname(place)))];
    const withThumbnails = [];
    for (const each of new Set(folders)) if (await holdsThumbnails(each)) withThumbnails.push(each);
    return new TubeArchivistCache(withThumbnails, backups, backup);
  }

  /** Whether a file is one of those that it reads, by its whole path with slashes. */
  holds(path: string): boolean {
    const place = path.replaceAll('/', sep);
    const isThumbnail = (folder: string) =>
      place.startsWith(folder + sep) && THUMBNAIL.test(path.slice(folder.length + 1));
    return this.backups.includes(place) || this.folders.some(isThumbnail);
  }

  async recall({ site, videoId }: Identity): Promise<Clue[]> {
    if (site !== 'youtube' || !/^[\w-]{11}$/.test(videoId)) return [];
    const clues = [await this.backup?.recall(videoId)];
    for (const folder of this.folders) {
      const path = join(folder, 'videos', videoId.charAt(0).toLowerCase(), `${videoId}.jpg`);
      const content = await readFile(path).catch(() => undefined);
      const picture = content && asThumbnail(content);
      if (picture) clues.push({ from: "Tube Archivist's cache", files: [{ ...picture, content }] });
    }
    return clues.filter((clue) => clue !== undefined);
  }
}

async function holdsThumbnails(folder: string): Promise<boolean> {
  const names = await readdir(join(folder, 'videos')).catch(() => []);
  return names.some((name) => name.length === 1);
}

async function backupsUnder(folder: string, depth: number): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && depth > 0) found.push(...(await backupsUnder(path, depth - 1)));
    else if (BACKUP_NAME.test(entry.name)) found.push(path);
  }
  return found;
}
