import prettyBytes from 'pretty-bytes';
import { type Finding, Stretch, type Survey } from '#libs/contracts';
import type { ApiClient } from '../api-client.js';
import { throughOutage } from '../outage.js';
import { note, oneLine } from '../output.js';
import { counted } from '../quantities.js';

const REPORT_INTERVAL_MS = 10_000;

/** Walks the whole archive, a stretch at a time, and adds up what was met. */
export async function walkArchive(
  client: ApiClient,
  action: 'verify' | 'rebuild',
  options = {},
): Promise<Survey> {
  const total: Survey = { videos: 0, files: 0, bytes: 0, findings: [] };
  let reportedAt = Date.now();
  let cursor: string | undefined;
  do {
    const ask = () => client.post(`/archive/${action}`, Stretch, { ...options, cursor });
    // A server that is down at the start is reported at once.
    const stretch = await (cursor ? throughOutage(ask) : ask());
    total.videos += stretch.videos;
    total.files += stretch.files;
    total.bytes += stretch.bytes;
    total.findings.push(...stretch.findings);
    cursor = stretch.next ?? undefined;
    if (cursor && Date.now() - reportedAt > REPORT_INTERVAL_MS) {
      note(`${describeExtent(total)} so far`);
      reportedAt = Date.now();
    }
  } while (cursor);
  return total;
}

export function describeExtent({ videos, files, bytes }: Survey): string {
  return `${counted(videos, 'video')} (${counted(files, 'file')}, ${prettyBytes(bytes)})`;
}

export function describeFinding({ problem, key, detail, repair }: Finding): string {
  const lines = [`${problem}: ${key}`, detail, ...(repair ? [`${repair.outcome}: ${repair.note}`] : [])];
  return lines.map(oneLine).join('\n  ');
}
