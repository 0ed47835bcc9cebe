import { createHash } from 'node:crypto';
import pMap from 'p-map';
import { describeError, errorCode } from '#libs/runtime';
import { foldPath } from '#libs/text';
import type { ProgressBar } from '../progress-bar.js';
import type { ArchiveSource } from './archive-source.js';
import type { Content, ExportFolder } from './export-folder.js';
import type { FileEntry } from './export-index.js';
import type { Copy, ExportFile, Text } from './layout.js';

const COPIES_AT_ONCE = 3;
/** After one of these, no other file would fare better. */
const FATAL = ['ENOSPC', 'EDQUOT', 'EROFS', 'unavailable', 'unauthorized'];

export interface ExportCounts {
  /** Files of the archive, and their bytes. */
  copied: number;
  bytes: number;
  /** Pages and other texts. */
  written: number;
  unchanged: number;
  removed: number;
  readonly failed: { readonly path: string; readonly video?: string; readonly message: string }[];
}

/** Makes a folder hold what a layout wanted, with the least copying. */
export class ExportWriter {
  private readonly counts: ExportCounts = {
    copied: 0,
    bytes: 0,
    written: 0,
    unchanged: 0,
    removed: 0,
    failed: [],
  };

  constructor(
    private readonly folder: ExportFolder,
    private readonly source: ArchiveSource,
    private readonly progress: ProgressBar,
  ) {}

  async write(wanted: readonly ExportFile[]): Promise<ExportCounts> {
    this.moveRenamed(wanted);
    await this.copy(wanted.filter((file) => 'from' in file));
    await this.render(wanted.filter((file) => 'render' in file));
    await this.removeUnplanned(wanted);
    return this.counts;
  }

  private moveRenamed(wanted: readonly ExportFile[]): void {
    const unplanned = this.unplanned(wanted);
    const byPath = new Map(unplanned.map((entry) => [foldPath(entry.path), entry]));
    const byContent = new Map(unplanned.map(({ sha256 }): [string, FileEntry[]] => [sha256, []]));
    for (const entry of unplanned) byContent.get(entry.sha256)?.push(entry);
    for (const file of wanted.filter(({ path }) => !this.folder.index.files.has(path))) {
      const entry =
        byPath.get(foldPath(file.path)) ?? ('from' in file && byContent.get(file.from.sha256)?.pop());
      if (entry) this.folder.move(entry, file);
    }
  }

  private async copy(copies: readonly Copy[]): Promise<void> {
    const { source, progress, counts } = this;
    const total = copies.reduce((sum, { from }) => sum + from.size, 0) || 1;
    let done = 0;
    const copyOne = async (file: Copy) => {
      const { size, sha256 } = file.from;
      let received = 0;
      const advance = (bytes: number) => {
        [received, done] = [received + bytes, done + bytes];
        progress.show({ stage: 'copying', fraction: done / total, subject: file.path });
      };
      async function* counted(body: AsyncIterable<Buffer>) {
        for await (const chunk of body) {
          advance(chunk.length);
          yield chunk;
        }
      }
      if (await this.put(file, { sha256, open: async () => counted(await source.open(file.from)) })) {
        counts.copied++;
        counts.bytes += size;
      }
      advance(size - received);
    };
    await pMap(copies, copyOne, { concurrency: COPIES_AT_ONCE });
  }

  private async render(texts: readonly Text[]): Promise<void> {
    for (const [at, file] of texts.entries()) {
      this.progress.show({ stage: 'writing', fraction: at / texts.length, subject: file.path });
      const bytes = Buffer.from(file.render((path) => this.folder.read(path)));
      const sha256 = createHash('sha256').update(bytes).digest('hex');
      if (await this.put(file, { sha256, open: () => Promise.resolve([bytes]) })) this.counts.written++;
    }
  }

  /** A video keeps its older files while a newer one cannot be had: they may be the last good copy. */
  private async removeUnplanned(wanted: readonly ExportFile[]): Promise<void> {
    const incomplete = new Set(this.counts.failed.map(({ video }) => video));
    for (const entry of this.unplanned(wanted)) {
      if (entry.video && incomplete.has(entry.video)) continue;
      if (await this.folder.remove(entry)) this.counts.removed++;
    }
  }

  private async put(file: ExportFile, content: Content): Promise<boolean> {
    try {
      const isWritten = await this.folder.put(file, content);
      if (!isWritten) this.counts.unchanged++;
      return isWritten;
    } catch (error) {
      if (FATAL.includes(errorCode(error) ?? '')) throw error;
      this.counts.failed.push({ path: file.path, video: file.video, message: describeError(error) });
      return false;
    }
  }

  private unplanned(wanted: readonly ExportFile[]): FileEntry[] {
    const paths = new Set(wanted.map(({ path }) => path));
    return [...this.folder.index.files.values()].filter(({ path }) => !paths.has(path));
  }
}
