import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

const BLOCK_BYTES = 512 * 1024;
/** Enough to serve a second pass, and the file's index, without asking for them again. */
const BLOCKS_KEPT = 48;

export interface RemoteFile {
  readonly size: number;
  /** Includes both its ends. */
  read(start: number, end: number): Promise<Readable>;
}

/**
 * Serves a remote file on loopback while `use` runs, fetching only the blocks that are asked for.
 *
 * A presigned address would show in the process list, and would leave TLS and names to ffmpeg.
 * Worse, ffmpeg takes a broken connection for the end of the file, and the video would get the blame.
 */
export async function relay<T>(file: RemoteFile, use: (address: string) => Promise<T>): Promise<T> {
  const blocks = new Blocks(file);
  const path = `/${randomUUID()}`;
  const server = createServer(({ url, headers }, response) => {
    const start = Number(/^bytes=(\d+)-/.exec(headers.range ?? '')?.[1] ?? 0);
    if (url !== path || start >= file.size) return void response.writeHead(url === path ? 416 : 404).end();
    response.writeHead(206, {
      'content-length': file.size - start,
      'content-range': `bytes ${start}-${file.size - 1}/${file.size}`,
    });
    // ffmpeg hangs up whenever it seeks.
    pipeline(blocks.from(start), response).catch(() => undefined);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const address = server.address();
  return use(`http://127.0.0.1:${typeof address === 'object' ? address?.port : address}${path}`).finally(
    () => {
      server.close().closeAllConnections();
      blocks.throwIfFailed();
    },
  );
}

class Blocks {
  private readonly kept = new Map<number, Promise<Buffer>>();
  private fault?: unknown;

  constructor(private readonly file: RemoteFile) {}

  async *from(start: number): AsyncGenerator<Buffer> {
    for (let at = start - (start % BLOCK_BYTES); at < this.file.size; at += BLOCK_BYTES) {
      yield (await this.block(at)).subarray(Math.max(0, start - at));
    }
  }

  throwIfFailed(): void {
    if (this.fault) throw this.fault;
  }

  private block(at: number): Promise<Buffer> {
    const block = this.kept.get(at) ?? this.load(at);
    this.kept.delete(at);
    this.kept.set(at, block);
    const [leastRecent = at] = this.kept.keys();
    if (this.kept.size > BLOCKS_KEPT) this.kept.delete(leastRecent);
    return block;
  }

  private async load(at: number): Promise<Buffer> {
    const length = Math.min(BLOCK_BYTES, this.file.size - at);
    try {
      const block = await buffer(await this.file.read(at, at + length - 1));
      if (block.length !== length) throw new Error(`Staging sent ${block.length} of ${length} bytes.`);
      return block;
    } catch (error) {
      this.fault ??= error;
      throw error;
    }
  }
}
