import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { archiveKeys, MANIFEST_NAME, mediaOf, RequestView, VideoDetail } from '#libs/contracts';
import type { Cluster } from './cluster.js';
import type { Item } from './workload.js';

const LENGTH_TOLERANCE_SECONDS = 0.09;

/** The files of a bucket as they lie on disk, so that no part of Reprise vouches for itself. */
export function filesIn({ stack }: Cluster, bucket: 'staging' | 'archive'): string[] {
  const root = stack.folder.file('buckets', `reprise-${bucket}`);
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(root.length + 1));
}

/** Every way in which the archive differs from what was asked for. */
export async function reckon(cluster: Cluster, accepted: ReadonlyMap<string, Item>) {
  const problems = filesIn(cluster, 'staging').map((key) => `Staging still holds ${key}.`);
  const unexplained = new Set(filesIn(cluster, 'archive'));
  let hashed = 0;

  for (const [id, item] of accepted) {
    const { state, site, videoId, error } = await cluster.client.get(`/requests/${id}`, RequestView);
    if (state !== 'archived' || !videoId) {
      problems.push(`Video ${item.index} (request ${id}) is ${state}. ${error?.message ?? ''}`);
      continue;
    }
    const video = await cluster.client.get(`/videos/${site}/${encodeURIComponent(videoId)}`, VideoDetail);
    if (
      video.title !== String(item.index) ||
      Math.abs(video.duration - item.seconds) > LENGTH_TOLERANCE_SECONDS
    ) {
      problems.push(
        `Video ${item.index} of ${item.seconds} s is archived as "${video.title}" of ${video.duration} s.`,
      );
    }
    if (mediaOf(video.files).contentType !== 'video/webm') problems.push(`Video ${item.index} is not WebM.`);

    // Only the first version is accounted for, so a second would be left over.
    const ref = { site, videoId, version: video.versions[0]?.version ?? '' };
    if (!unexplained.delete(archiveKeys.file(ref, MANIFEST_NAME)))
      problems.push(`Video ${item.index} has no manifest.`);
    for (const { name, sha256 } of video.files) {
      const key = archiveKeys.file(ref, name);
      if (!unexplained.delete(key) || hashOf(cluster, key) !== sha256)
        problems.push(`${key} is missing or damaged.`);
      hashed++;
    }
  }
  return {
    hashed,
    problems: [...problems, ...[...unexplained].map((key) => `The archive also holds ${key}.`)],
  };
}

function hashOf({ stack }: Cluster, key: string): string {
  return createHash('sha256')
    .update(readFileSync(stack.folder.file('buckets', 'reprise-archive', key)))
    .digest('hex');
}
