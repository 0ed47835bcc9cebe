import { createReadStream, createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { MediaContext } from '../ffmpeg/media-context.js';

const PACKET = 188;
const SYNC = 0x47;
const PID_BITS = 0x1f_ff;
const STARTS_UNIT = 0x40_00;
const HAS_ADAPTATION = 0x20;
/** Two pictures that run side by side take turns all the time. One that moves does so seldom. */
const LEAST_FRAMES_A_MOVE = 10;

/**
 * Puts the picture of a transport stream back on its first PID. A frame is known to be whole only when the next one
 * on its PID begins, so ffmpeg hands over the last frame before each move far too late, as if the clock had leapt.
 */
export class PicturePid {
  private readonly pids = new Set<number>();
  private latest?: number;
  private frames = 0;
  private moves = 0;

  get hasMoved(): boolean {
    return this.moves > 0 && this.moves * LEAST_FRAMES_A_MOVE <= this.frames;
  }

  /** Passes on every byte, and changes only PIDs. */
  async *steady(blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let rest = Buffer.alloc(0);
    for await (const block of blocks) {
      const bytes = Buffer.concat([rest, block]);
      let at = 0;
      while (at + PACKET <= bytes.length) {
        const isPacket = bytes[at] === SYNC;
        if (isPacket) this.relabel(bytes.subarray(at, at + PACKET));
        at += isPacket ? PACKET : 1;
      }
      yield bytes.subarray(0, at);
      rest = bytes.subarray(at);
    }
    yield rest;
  }

  private relabel(packet: Buffer): void {
    const head = packet.readUInt16BE(1);
    const pid = head & PID_BITS;
    if (head & STARTS_UNIT) {
      const payload = packet.readUInt8(3) & HAS_ADAPTATION ? 5 + packet.readUInt8(4) : 4;
      // A start code, and then one of the sixteen stream ids of video.
      const isPicture = payload + 4 <= PACKET && packet.readUInt32BE(payload) >>> 4 === 0x1e;
      if (isPicture) this.noteFrame(pid);
      else if (pid !== this.first) this.pids.delete(pid);
    }
    if (this.pids.has(pid)) packet.writeUInt16BE((head & ~PID_BITS) | (this.first ?? pid), 1);
  }

  private noteFrame(pid: number): void {
    if (pid !== (this.latest ?? pid)) this.moves++;
    this.frames++;
    this.latest = pid;
    this.pids.add(pid);
  }

  private get first(): number | undefined {
    return this.pids.values().next().value;
  }
}

/** Resolves to the path of a copy whose picture stays on one PID, if that of the file does not. */
export async function withOnePicturePid(
  { folder, signal }: MediaContext,
  path: string,
): Promise<string | undefined> {
  const to = join(folder, 'one-pid.ts');
  const pid = new PicturePid();
  await pipeline(createReadStream(path), (blocks) => pid.steady(blocks), createWriteStream(to), { signal });
  if (pid.hasMoved) return to;
  await rm(to);
  return undefined;
}
