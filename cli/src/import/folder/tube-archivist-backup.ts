import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openPromise } from 'yauzl';
import { z } from 'zod';
import { describeError } from '#libs/runtime';
import { linesOf, type TextFile, textOf, valueOfJson } from '#libs/text-files';
import { type Clue, readTubeArchivistRecord } from '#libs/video-folders';

const INDEX_FILE = /(?:^|\/)es_(video|comment|channel|playlist)-[^/]*\.json$/;
const Line = z.object({
  /** Before each document is a line with only this. */
  index: z.unknown().optional(),
  youtube_id: z.string().optional(),
  channel_id: z.string().optional(),
  channel_name: z.string().optional().catch(undefined),
  channel_subscribed: z.boolean().catch(false),
  playlist_id: z.string().optional(),
  playlist_name: z.string().optional().catch(undefined),
  playlist_subscribed: z.boolean().catch(false),
});

export interface Followed {
  /** A channel's or a playlist's id. */
  readonly url: string;
  readonly title?: string;
}

/** The zip that Tube Archivist writes of its database. Its documents wait in a scratch file, as they can be gigabytes. */
export class TubeArchivistBackup {
  readonly subscriptions: Followed[] = [];
  /** What could not be read. */
  readonly faults: string[] = [];
  playlists = 0;
  private readonly places = new Map<string, readonly [position: number, length: number]>();
  private end = 0;

  private constructor(private readonly scratch: FileHandle) {}

  /** Throws if nothing in it can be read. */
  static async read(path: string): Promise<TubeArchivistBackup> {
    const name = join(tmpdir(), `reprise-backup-${randomUUID()}`);
    const backup = new TubeArchivistBackup(await open(name, 'wx+', 0o600));
    // It lasts while it is open, and so no kill leaves it behind.
    await rm(name);
    await backup.readZip(path).catch(async (cause: unknown) => {
      await backup.close();
      throw new Error(`It is not a backup that can be read: ${describeError(cause)}`, { cause });
    });
    return backup;
  }

  async recall(videoId: string): Promise<Clue | undefined> {
    return readTubeArchivistRecord(
      await this.find(`video ${videoId}`),
      await this.find(`comment ${videoId}`),
    );
  }

  close(): Promise<void> {
    return this.scratch.close();
  }

  private async readZip(path: string): Promise<void> {
    const zip = await openPromise(path);
    let isBackup = false;
    for await (const entry of zip.eachEntry()) {
      const index = INDEX_FILE.exec(entry.fileName)?.[1];
      if (!index) continue;
      isBackup = true;
      try {
        await this.readIndex(index, entry.fileName, await textOf(await zip.openReadStreamPromise(entry)));
      } catch (error) {
        this.faults.push(`${entry.fileName} in it cannot be read to its end: ${describeError(error)}`);
      }
    }
    if (!isBackup) throw new Error('it holds no file such as es_video-….json.');
  }

  private async readIndex(index: string, name: string, file: TextFile): Promise<void> {
    const broken: number[] = [];
    for await (const { line, text } of linesOf(file)) {
      if (text.trim() && !(await this.take(index, text))) broken.push(line);
    }
    if (broken.length === 0) return;
    const more = broken.length > 1 ? `, and ${broken.length - 1} more lines,` : '';
    this.faults.push(`Line ${broken[0]} of ${name} in it${more} cannot be read.`);
  }

  /** Resolves to whether the line could be read. */
  private async take(index: string, text: string): Promise<boolean> {
    const line = Line.safeParse(valueOfJson(text)).data;
    if (!line || line.index) return line !== undefined;
    if (index === 'channel' && line.channel_id) {
      if (line.channel_subscribed)
        this.subscriptions.push({ url: line.channel_id, title: line.channel_name });
    } else if (index === 'playlist' && line.playlist_id) {
      this.playlists++;
      if (line.playlist_subscribed)
        this.subscriptions.push({ url: line.playlist_id, title: line.playlist_name });
    } else if (line.youtube_id) {
      const bytes = Buffer.from(text);
      await this.scratch.appendFile(bytes);
      this.places.set(`${index} ${line.youtube_id}`, [this.end, bytes.length]);
      this.end += bytes.length;
    } else return false;
    return true;
  }

  private async find(key: string): Promise<unknown> {
    const [position, length] = this.places.get(key) ?? [];
    if (!length) return undefined;
    const { buffer } = await this.scratch.read(Buffer.alloc(length), 0, length, position);
    return JSON.parse(buffer.toString());
  }
}
