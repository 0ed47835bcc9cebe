import {
  archiveKeys,
  type Identity,
  MANIFEST_NAME,
  mediaOf,
  RequestView,
  VideoDetail,
} from '#libs/contracts';
import { type Cluster, keysIn } from './cluster.js';
import type { Item } from './workload.js';

const LENGTH_TOLERANCE_SECONDS = 0.09;

/** Every way in which the archive differs from what was asked for. */
export async function reckon(cluster: Cluster, accepted: ReadonlyMap<string, Item>) {
  const problems = (await cluster.keysInStaging()).map((key) => `Staging still holds ${key}.`);
  const archive = cluster.bucket('archive');
  const unexplained = new Set(await keysIn(archive));
  const videos: Identity[] = [];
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

    videos.push({ site, videoId });
    // Only the first version is accounted for, so a second would be left over.
    const ref = { site, videoId, version: video.versions[0]?.version ?? '' };
    if (!unexplained.delete(archiveKeys.file(ref, MANIFEST_NAME)))
      problems.push(`Video ${item.index} has no manifest.`);
    for (const { name, sha256 } of video.files) {
      const key = archiveKeys.file(ref, name);
      if (!unexplained.delete(key) || (await archive.digest(key)).sha256 !== sha256)
        problems.push(`${key} is missing or damaged.`);
      hashed++;
    }
  }
  return {
    hashed,
    videos,
    problems: [...problems, ...[...unexplained].map((key) => `The archive also holds ${key}.`)],
  };
}
