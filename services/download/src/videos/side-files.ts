import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { MEDIA_STEM } from '../ytdlp/arguments.js';
import type { LocalFile } from './fetched-video.js';
import { subtitleFile, thumbnailFile } from './local-files.js';
import type { DownloadedInfo } from './shortfalls.js';
import { isAutomatic, languageOf } from './subtitles.js';

const SUBTITLE = new RegExp(`^${MEDIA_STEM}\\.([^.]{1,64})\\.\\w+$`);

export interface SideFiles {
  readonly subtitles: LocalFile[];
  thumbnail?: LocalFile;
  /** A thumbnail came, but holds no picture. */
  hasBadThumbnail: boolean;
}

/** What yt-dlp left beside the media. */
export async function sideFilesIn(
  folder: string,
  mediaPath: string,
  info: DownloadedInfo,
): Promise<SideFiles> {
  const found: SideFiles = { subtitles: [], hasBadThumbnail: false };
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    if (path === mediaPath || !name.startsWith(`${MEDIA_STEM}.`)) continue;
    const key = SUBTITLE.exec(name)?.[1];
    if (key && (key in info.subtitles || key in info.automatic_captions)) {
      const language = languageOf(key);
      const isSecond = found.subtitles.some((file) => file.language === language);
      found.subtitles.push(
        subtitleFile(path, isSecond ? `${language}_${found.subtitles.length}` : language, {
          language,
          automatic: isAutomatic(key, info),
        }),
      );
    } else {
      found.thumbnail ??= await thumbnailFile(path);
      found.hasBadThumbnail = !found.thumbnail;
    }
  }
  return found;
}
