import { Readable } from 'node:stream';
import { ZodError } from 'zod';
import type { Warning } from '#libs/contracts';
import { warning, type WarningCode } from '#libs/formats';
import { describeError, errorCode } from '#libs/runtime';
import { textOf, wholeText } from '#libs/text-files';
import type { SkippedFile } from './find-videos.js';

/** An info.json with every comment of a popular video stays below this. */
const LARGEST_BYTES = 64 * 1024 ** 2;

export type OpenFile = (path: string) => Readable | Promise<Readable>;

/** Reads the small files beside a video. One that is broken earns a warning, and never costs the video. */
export class SideFiles {
  readonly warnings: Warning[] = [];
  /** Those that are sound, but for which a version has no place. */
  readonly passedOver: SkippedFile[] = [];

  constructor(private readonly open: OpenFile) {}

  async read<T>(path: string | undefined, parse: (bytes: Buffer) => T | Promise<T>): Promise<T | undefined> {
    if (path === undefined) return undefined;
    const bytes = await this.bytes(path);
    try {
      if (bytes instanceof Error) throw bytes;
      return await parse(bytes);
    } catch (error) {
      this.warn('unreadable_file', path, `was left out. ${whyUnreadable(error)}`);
      return undefined;
    }
  }

  readText<T>(
    path: string | undefined,
    parse: (text: string, bytes: Buffer) => T,
    language?: string,
  ): Promise<T | undefined> {
    return this.read(path, async (bytes) => {
      let guess = '';
      const file = await textOf(Readable.from([bytes]), {
        language,
        onGuess: (encoding) => (guess = encoding),
      });
      const parsed = parse(await wholeText(file), bytes);
      if (path && guess) this.warn('guessed_encoding', path, `is not UTF-8, and was read as ${guess}.`);
      return parsed;
    });
  }

  /** Warnings are shown to viewers, who have no need to know the folder. */
  warn(code: WarningCode, path: string, fact: string): void {
    this.warnings.push(warning(code, `${path.slice(path.lastIndexOf('/') + 1)} ${fact}`.slice(0, 500)));
  }

  /** A fault of the file itself is returned. Any other may pass, and is thrown. */
  private async bytes(path: string): Promise<Buffer | Error> {
    const pieces: Buffer[] = [];
    let size = 0;
    try {
      const source: AsyncIterable<Buffer> = await this.open(path);
      for await (const piece of source) {
        size += piece.length;
        if (size > LARGEST_BYTES) return new Error(`It is larger than ${LARGEST_BYTES / 1024 ** 2} MiB.`);
        pieces.push(piece);
      }
    } catch (error) {
      if (errorCode(error) !== 'EACCES') throw error;
      return new Error('It may not be read.');
    }
    return Buffer.concat(pieces);
  }
}

export function whyUnreadable(error: unknown): string {
  return error instanceof ZodError ? 'It does not hold what such a file should.' : describeError(error);
}
