import type { Finding, Stretch, Survey } from '#libs/contracts';
import { listedFiles, type VideoFolder } from '../videos/folder.reader.js';

/** A stretch ends at whichever comes first, so that its reply is prompt and fits in one message. */
const LONGEST_MS = 3_000;
const MOST_FINDINGS = 200;
const AT_ONCE = 4;

export function surveyOf(folder: VideoFolder | undefined, findings: readonly Finding[]): Survey {
  const files = listedFiles(folder?.manifests ?? []);
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  return { videos: files.length > 0 ? 1 : 0, files: files.length, bytes, findings: [...findings] };
}

/** Visits places in order for a while. `next` is the last one visited, or null if there are no more. */
export async function walkStretch(
  places: AsyncIterable<string>,
  visit: (place: string) => Promise<Survey>,
): Promise<Stretch> {
  const total = surveyOf(undefined, []);
  const visitAll = async (batch: readonly string[]) => {
    for (const { videos, files, bytes, findings } of await Promise.all(batch.map(visit))) {
      total.videos += videos;
      total.files += files;
      total.bytes += bytes;
      total.findings.push(...findings);
    }
  };

  const deadline = performance.now() + LONGEST_MS;
  const batch: string[] = [];
  for await (const place of places) {
    if (batch.push(place) < AT_ONCE) continue;
    await visitAll(batch.splice(0));
    if (performance.now() > deadline || total.findings.length >= MOST_FINDINGS)
      return { ...total, next: place };
  }
  await visitAll(batch);
  return { ...total, next: null };
}
