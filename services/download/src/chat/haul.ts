import type { LocalFile } from '../videos/fetched-video.js';
import type { Run } from '../ytdlp/ytdlp.js';

/** Where a video's chat or comments are to come from, and where they are to go. */
export type Visit = Pick<Run, 'url' | 'folder' | 'cookies' | 'allowGeneric' | 'signal'> & {
  readonly site: string;
};

/** What came of it. With neither, the video has none. */
export interface Haul {
  readonly file?: LocalFile;
  /** What is missing and why, in words for a viewer. */
  readonly shortfall?: string;
}

export const WITHOUT_THE_VIDEO = [
  ['--no-playlist', '--playlist-items', '1'],
  ['--skip-download', '--ignore-no-formats-error'],
].flat();

/** Stops a run of yt-dlp that has reached a limit, which its message names. */
export class LimitReached extends Error {}

export function timeLimit(minutes: number): LimitReached {
  return new LimitReached(`Fetching took longer than the ${minutes} minutes that this archive allows.`);
}
