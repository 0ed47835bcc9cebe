import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { cleanText } from '#libs/contracts';

export interface DecodedText {
  /** With plain line ends, and no byte-order mark. */
  readonly text: string;
  /** The encoding that was assumed, if the file does not tell its own. */
  readonly guess?: string;
}

export function decodeText(bytes: Buffer): DecodedText {
  const known = unicodeEncodingOf(bytes);
  const guess = known ? undefined : guessEncoding(bytes);
  const text = iconv.decode(bytes, known ?? guess ?? 'utf8');
  return { text: cleanText(text).replace(/\r\n?/g, '\n'), guess };
}

function unicodeEncodingOf(bytes: Buffer): string | undefined {
  const hasMark = ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
  // No text in another encoding holds a zero byte.
  if (hasMark || bytes.subarray(0, 2).includes(0)) return 'utf16';
  return isUtf8(bytes) ? 'utf8' : undefined;
}

function guessEncoding(bytes: Buffer): string {
  const [likeliest] = chardet.analyse(bytes).filter(({ name }) => iconv.encodingExists(name));
  // The two differ only in characters that ISO-8859-1 leaves unused.
  return !likeliest || likeliest.name === 'ISO-8859-1' ? 'windows-1252' : likeliest.name;
}
