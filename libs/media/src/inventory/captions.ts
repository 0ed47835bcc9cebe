import { createReadStream } from 'node:fs';

/**
 * What begins a frame's closed captions (ATSC A/53): in H.264 and HEVC, and in MPEG-2.
 * ffprobe shows them only by decoding, and cannot tell them from the padding that most broadcasts carry.
 */
const MARKS = ['\xb5\x00\x31GA94\x03', '\x00\x00\x01\xb2GA94\x03'].map((mark) => Buffer.from(mark, 'latin1'));

/** A stream that has captions anywhere has them, or padding, in every frame. So this much settles most files. */
const FIRST_BYTES = 4 * 1024 ** 2;
const READ_BYTES = 1024 ** 2;

/** Whether the picture's own stream holds any caption. One that is split between two reads is missed, and the next is not. */
export async function hasCaptions(path: string, signal: AbortSignal): Promise<boolean> {
  let [read, isMarked] = [0, false];
  const pieces: AsyncIterable<Buffer> = createReadStream(path, { highWaterMark: READ_BYTES, signal });
  for await (const piece of pieces) {
    for (const block of captionBlocksIn(piece)) {
      if (saysSomething(block)) return true;
      isMarked = true;
    }
    read += piece.length;
    if (!isMarked && read >= FIRST_BYTES) break;
  }
  return false;
}

/** Each block is a run of three-byte entries: flags, and two bytes of a caption. */
function* captionBlocksIn(bytes: Buffer): Generator<Buffer> {
  for (const mark of MARKS) {
    for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1)) {
      const entries = (bytes[at + mark.length] ?? 0) & 0x1f;
      const start = at + mark.length + 2;
      yield bytes.subarray(start, start + entries * 3);
    }
  }
}

/** An entry counts if it is marked valid, and holds more than its parity bits. */
function saysSomething(block: Buffer): boolean {
  for (let at = 0; at + 3 <= block.length; at += 3) {
    if ((block.readUInt8(at) & 0xfc) === 0xfc && (block.readUInt16BE(at + 1) & 0x7f7f) !== 0) return true;
  }
  return false;
}
