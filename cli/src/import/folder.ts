import { join } from 'node:path';
import { Failure, type Identity } from '#libs/contracts';
import { describeError, errorCode } from '#libs/runtime';
import { findVideos, type FoundVideo, type SkippedFile } from '#libs/video-folders';
import type { ApiClient } from '../api-client.js';
import { note, oneLine } from '../output.js';
import { follow } from '../requests/follow.js';
import { listFiles } from './list-files.js';
import { type SendOptions, VideoSender } from './video-sender.js';

/** Staging holds no more videos of one import than this, however large the folder is. */
const WINDOW = 8;
/** A fault of the server or of the key would be the same for every video. */
const FATAL = ['unavailable', 'unauthorized', 'forbidden', 'internal'];

export interface FolderEntry extends Identity {
  readonly path: string;
  readonly title: string;
  readonly outcome: 'archived' | 'already_archived' | 'would_archive' | 'failed';
  readonly error?: string;
  readonly warnings: readonly string[];
}

export interface FolderReport {
  readonly videos: FolderEntry[];
  readonly skipped: SkippedFile[];
}

/** Archives the videos in a folder, and only ever reads it. Run again, it goes on where it stopped. */
export async function importFolder(
  client: ApiClient,
  root: string,
  options: SendOptions,
): Promise<FolderReport> {
  const listing = await listFiles(root);
  const { videos, skipped } = findVideos(listing.paths);
  const report: FolderReport = { videos: [], skipped: [...listing.skipped, ...skipped] };
  const sender = new VideoSender(client, (path) => join(root, path), options);
  const pending: { id: string; entry: Omit<FolderEntry, 'outcome'> }[] = [];

  const finish = (entry: FolderEntry) => {
    const count = `[${report.videos.push(entry)}/${videos.length}]`;
    note(`${count} ${entry.outcome}: ${oneLine(entry.path)}`);
  };
  const waitUntilPending = async (most: number) => {
    for (const { id, entry } of pending.splice(0, Math.max(0, pending.length - most))) {
      const { state, error } = await follow(client, id);
      const cause = error ? `${error.code}: ${error.message}` : `The request is ${state}.`;
      finish(
        state === 'archived' ? { ...entry, outcome: state } : { ...entry, outcome: 'failed', error: cause },
      );
    }
  };
  const take = async (found: FoundVideo) => {
    const video = await sender.describe(found);
    const { site, videoId, metadata, warnings } = video;
    const entry = {
      path: found.media,
      site,
      videoId,
      title: metadata.title,
      warnings: warnings.map(({ message }) => message),
    };
    const sent = await sender.send(found, video);
    if (typeof sent === 'string') finish({ ...entry, outcome: sent });
    else pending.push({ id: sent.requestId, entry });
  };

  for (const found of videos) {
    await waitUntilPending(WINDOW - 1);
    await take(found).catch((error: unknown) => {
      if (error instanceof Failure && FATAL.includes(error.code)) throw error;
      const reason = errorCode(error) === 'EACCES' ? 'A file of it may not be read.' : describeError(error);
      report.skipped.push({ path: found.media, reason });
    });
  }
  await waitUntilPending(0);
  return report;
}

export function describeFolderReport({ videos, skipped }: FolderReport): string {
  const count = (outcome: FolderEntry['outcome']) =>
    videos.filter((video) => video.outcome === outcome).length;
  const line = (label: string, path: string, text: string) =>
    `${label}: ${oneLine(path)}\n  ${oneLine(text)}`;
  const taken =
    count('would_archive') > 0
      ? `${count('would_archive')} would be archived`
      : `${count('archived')} archived`;
  return [
    ...skipped.map(({ path, reason }) => line('skipped', path, reason)),
    ...videos.flatMap(({ path, warnings }) => warnings.map((warning) => line('warning', path, warning))),
    ...videos.flatMap(({ path, error }) => (error ? [line('failed', path, error)] : [])),
    `${taken}, ${count('already_archived')} already archived, ${count('failed')} failed, ${skipped.length} skipped.`,
  ].join('\n');
}
