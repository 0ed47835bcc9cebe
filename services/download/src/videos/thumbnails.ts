import { mkdtemp, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { WorkContext } from '#libs/messaging';
import { THUMBNAIL_ARGUMENTS } from '../ytdlp/arguments.js';
import { YtDlp } from '../ytdlp/ytdlp.js';
import type { LocalFile } from './fetched-video.js';
import { thumbnailFile } from './local-files.js';

/** YouTube lists some forty, the same few pictures in many sizes. */
const MOST_TRIED = 10;

/** yt-dlp tries the next thumbnail after an HTTP error, but is content with a file that holds no picture. */
@Injectable()
export class Thumbnails {
  constructor(private readonly ytdlp: YtDlp) {}

  /** The first of these addresses that gives a picture. They go through yt-dlp, and so through its proxy. */
  async firstOf(urls: readonly string[], work: WorkContext): Promise<LocalFile | undefined> {
    if (urls.length === 0) return undefined;
    const folder = await mkdtemp(join(await work.scratch(), 'thumbnails-'));
    // Each file is named by its id, so the names sort as the addresses do.
    const thumbnails = urls.slice(0, MOST_TRIED).map((url, index) => ({ url, id: String(index) }));
    const info = { id: 'thumbnails', title: 'Thumbnails', extractor: 'generic', formats: [], thumbnails };
    await this.ytdlp.run({ folder, info, args: THUMBNAIL_ARGUMENTS, signal: work.signal });

    for (const name of (await readdir(folder)).sort()) {
      const thumbnail = await thumbnailFile(join(folder, name));
      if (thumbnail) return thumbnail;
    }
    return undefined;
  }
}
