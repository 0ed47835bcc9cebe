import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { Failure } from '#libs/contracts';
import { guessCodePage } from './code-pages.js';

export interface DecodeOptions {
  /** For a file that marks no encoding and is not UTF-8. */
  readonly encoding?: string;
  /** The text's language, if it is known, which narrows a guess. */
  readonly language?: string;
  /** Hears the code page that was assumed when `encoding` was needed and not given. Tell the user. */
  readonly onGuess?: (encoding: string) => void;
}

// Order matters: UTF-32's mark begins with UTF-16's.
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Turns bytes in any usual encoding into text, in one pass. The first piece must hold any byte-order mark whole. */
export async function* decode(
  pieces: AsyncIterable<Buffer>,
  options: DecodeOptions = {},
): AsyncGenerator<string> {
  if (options.encoding) assertKnownEncoding(options.encoding);
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  let isFirst = true;
  for await (const piece of pieces) {
    // All that is left reads ASCII alike, so the choice can wait for the first piece that holds anything else.
    const encoding =
      (isFirst ? markedEncoding(piece) : undefined) ??
      (decoder || isAscii(piece) ? undefined : unmarkedEncoding(piece, options));
    if (encoding && iconv.encodingExists(encoding)) decoder = iconv.getDecoder(encoding);
    isFirst = false;
    yield decoder ? decoder.write(piece) : piece.toString('latin1');
  }
  yield decoder?.end() ?? '';
}

/** A file's name, which on Linux is any bytes. It is never guessed at: two names must be read alike to be paired. */
export function decodeName(bytes: Buffer, encoding = 'windows-1252'): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, encoding);
}

export function assertKnownEncoding(encoding: string): void {
  if (iconv.encodingExists(encoding)) return;
  throw new Failure(
    'invalid_request',
    'That encoding is not known. Try one such as windows-1252 or shift_jis.',
  );
}

function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  if (marked) return marked;

  // Without its mark, UTF-16 shows in the zero half of each ASCII character.
  const sample = head.subarray(0, 2_000);
  const zeros = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) > sample.length / 8) return odd > even ? 'utf-16le' : 'utf-16be';
  if (even + odd > sample.length / 200 + 1) throw new Failure('invalid_request', 'This is not a text file.');

  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)["']/.exec(sample.toString('latin1'))?.[1];
  // An editor that saves a file in another encoding leaves such a declaration as it was.
  return declared && !/^utf/i.test(declared) && iconv.encodingExists(declared) ? declared : undefined;
}

function unmarkedEncoding(piece: Buffer, { encoding, language, onGuess }: DecodeOptions): string {
  if (isMostlyUtf8(piece)) return 'utf-8';
  if (encoding) return encoding;
  const guess = guessCodePage(piece, language);
  onGuess?.(guess);
  return guess;
}

/** One stray byte should cost one letter, and not turn all the others into another code page's. */
function isMostlyUtf8(piece: Buffer): boolean {
  // As a stream, since a piece may end in the middle of a character.
  const letters = new TextDecoder().decode(piece, { stream: true }).match(/\P{ASCII}/gu) ?? [];
  return letters.filter((letter) => letter === '\ufffd').length * 4 <= letters.length;
}
