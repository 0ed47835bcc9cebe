import prettyBytes from 'pretty-bytes';
import { type Copies, type Finding, Stretch, type Survey } from '#libs/contracts';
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
  const met = new Set<string>();
  let reportedAt = Date.now();
  let cursor: string | undefined;
  do {
    const ask = () => client.post(`/archive/${action}`, Stretch, { ...options, cursor });
    // A server that is down at the start is reported at once.
    const stretch = await (cursor ? throughOutage(ask) : ask());
    total.videos += stretch.videos;
    total.files += stretch.files;
    total.bytes += stretch.bytes;
    // Each stretch tells again of a mirror that is down.
    total.findings.push(...stretch.findings.filter((finding) => !met.has(nameOf(finding))));
    for (const finding of stretch.findings) met.add(nameOf(finding));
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

export function nameOf({ problem, side, key }: Finding): string {
  return `${problem}${side === 'mirror' ? ' in the mirror' : ''}: ${key}`;
}

export function describeOneCopy({ videos, oneCopy }: Copies): string {
  return `${oneCopy.toLocaleString('en')} of ${counted(videos, 'video')} ${oneCopy === 1 ? 'has' : 'have'} only one copy.`;
}

export function describeFinding(finding: Finding): string {
  const { detail, repair } = finding;
  const lines = [nameOf(finding), detail, ...(repair ? [`${repair.outcome}: ${repair.note}`] : [])];
  return lines.map(oneLine).join('\n  ');
}
