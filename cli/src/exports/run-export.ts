import { keepHeapSmall } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
import { note } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { counted } from '../quantities.js';
import { ArchiveSource } from './archive-source.js';
import { ExportFolder, holdsExport } from './export-folder.js';
import { type ExportCounts, ExportWriter } from './export-writer.js';
import type { ExportedVideo } from './exported-video.js';
import type { Layout } from './layout.js';
import { Names } from './names.js';

/** An archive that has lost more of an export's videos than this, and most of them, may be the wrong one. */
const FEW_VIDEOS = 5;

export interface ExportOptions {
  readonly channel?: string;
  readonly tag?: string;
  readonly search?: string;
  readonly site?: string;
  readonly prune?: boolean;
  readonly verify?: boolean;
}

export interface ExportReport extends ExportCounts {
  readonly videos: number;
}

export async function runExport(
  kind: string,
  layout: Layout,
  root: string,
  options: ExportOptions,
): Promise<ExportReport> {
  const { channel, tag, site, search: q, prune, verify } = options;
  keepHeapSmall();
  const source = new ArchiveSource(ApiClient.find());
  const chosen = await source.list({ channel, tag, site, q });
  if (chosen.length === 0 && (channel ?? tag ?? site ?? q)) {
    const advice = 'No video passes this filter. Try it with `reprise search`.';
    // A folder that holds an export must still lose what has been hidden since. With --prune, a typo would empty it.
    if (prune || !holdsExport(root)) throw new Error(advice);
    note(advice);
  }
  const folder = new ExportFolder(root, kind, verify);
  const progress = new ProgressBar();
  try {
    const earlier = prune ? [] : folder.index.videos;
    const keys = [...new Set([...chosen, ...earlier])];
    let read = 0;
    const videos = await source.describe(keys, (count) =>
      progress.show({
        stage: 'reading',
        fraction: (read += count) / keys.length,
        subject: counted(keys.length, 'video'),
      }),
    );
    assertSameArchive(earlier, videos);

    const names = new Names(folder.index.names);
    const wanted = layout(videos.sort(newestFirst), names);
    folder.index.names = names.given;
    folder.index.save();
    return { videos: videos.length, ...(await new ExportWriter(folder, source, progress).write(wanted)) };
  } finally {
    progress.close();
    folder.close();
  }
}

/** An export may be the last copy, and must not be emptied by a server that has lost its data. */
function assertSameArchive(earlier: readonly string[], videos: readonly ExportedVideo[]): void {
  const held = new Set(videos.map(({ key }) => key));
  const lost = earlier.filter((key) => !held.has(key)).length;
  if (lost <= FEW_VIDEOS || lost * 2 <= earlier.length) return;
  throw new Error(
    `${lost} of the ${earlier.length} videos in this folder are hidden, deleted or not in this archive. ` +
      'Nothing was changed. Add --prune to remove them.',
  );
}

function newestFirst(a: ExportedVideo, b: ExportedVideo): number {
  const placeOf = ({ day, archivedAt, key }: ExportedVideo) => day + archivedAt + key;
  return placeOf(a) < placeOf(b) ? 1 : -1;
}
