import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Failure } from '#libs/contracts';
import { errorCode } from '#libs/runtime';
import { decode, type DecodeOptions } from './decode.js';

const PIECE_BYTES = 256 * 1024;
const HEAD_LENGTH = 32 * 1024;

/** Text as it is read, with every line ending in `\n`. It can be gone through once. */
export interface TextFile {
  /** Its beginning, to tell its format by. */
  readonly head: string;
  readonly pieces: AsyncIterable<string>;
}

/** Opens a file that a person brought, gzipped if its name says so. `-` is standard input. */
export async function openText(path: string, options: DecodeOptions = {}): Promise<TextFile> {
  const file = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: PIECE_BYTES });
  // A fault of either stream reaches the reader through the last.
  const bytes = /\.gz$/i.test(path) ? pipeline(file, createGunzip(), () => undefined) : file;
  return textOf(bytes, options).catch((cause: unknown) => {
    if (errorCode(cause) !== 'ENOENT') throw cause;
    throw new Failure('not_found', `There is no file ${path}.`, { cause });
  });
}

export async function textOf(bytes: AsyncIterable<Buffer>, options: DecodeOptions = {}): Promise<TextFile> {
  const rest = withPlainLineEnds(decode(bytes, options));
  let head = '';
  while (head.length < HEAD_LENGTH) {
    const piece = await rest.next();
    if (piece.done) break;
    head += piece.value;
  }
  async function* pieces() {
    yield head;
    yield* rest;
  }
  return { head: head.slice(0, HEAD_LENGTH), pieces: pieces() };
}

/** For a format that cannot be read in pieces. */
export async function wholeText({ pieces }: TextFile, mostMegabytes = 200): Promise<string> {
  let text = '';
  for await (const piece of pieces) {
    text += piece;
    if (text.length > mostMegabytes * 1e6) {
      throw new Failure('too_large', `The file is larger than ${mostMegabytes} MB, the most for its format.`);
    }
  }
  return text;
}

async function* withPlainLineEnds(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let held = '';
  for await (const piece of pieces) {
    const text = held + piece;
    // Its `\n` may begin the next piece.
    held = text.endsWith('\r') ? '\r' : '';
    // Files that were joined keep their marks in the middle, and DOS ended a file with Ctrl-Z.
    yield text
      .slice(0, text.length - held.length)
      .replace(/\r\n?/g, '\n')
      .replaceAll('\ufeff', '')
      .replaceAll('\u001a', '');
  }
  if (held) yield '\n';
}
