import { Readable } from 'node:stream';
import { Failure, type Warning } from '#libs/contracts';
import { describeError } from '#libs/runtime';
import { textOf, wholeText } from '#libs/text-files';

/** An info.json with every comment of a popular video stays below this. */
const LARGEST_BYTES = 64 * 1024 ** 2;

export type OpenFile = (path: string) => Readable | Promise<Readable>;

/** Reads the small files beside a video. One that is broken earns a warning, and never costs the video. */
export class SideFiles {
  readonly warnings: Warning[] = [];

  constructor(private readonly open: OpenFile) {}

  async read<T>(path: string | undefined, parse: (bytes: Buffer) => T | Promise<T>): Promise<T | undefined> {
    if (path === undefined) return undefined;
    const bytes = await this.bytes(path);
    try {
      if (!bytes) throw new Failure('too_large', `It is larger than ${LARGEST_BYTES / 1024 ** 2} MiB.`);
      return await parse(bytes);
    } catch (error) {
      this.warn('unreadable_file', path, `was left out. ${describeError(error)}`);
      return undefined;
    }
  }

  readText<T>(path: string | undefined, parse: (text: string) => T): Promise<T | undefined> {
    return this.read(path, async (bytes) => {
      let guess = '';
      const file = await textOf(Readable.from([bytes]), { onGuess: (encoding) => (guess = encoding) });
      const parsed = parse(await wholeText(file));
      if (path && guess) this.warn('guessed_encoding', path, `is not UTF-8, and was read as ${guess}.`);
      return parsed;
    });
  }

  private async bytes(path: string): Promise<Buffer | undefined> {
    const source: AsyncIterable<Buffer> = await this.open(path);
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of source) {
      size += piece.length;
      if (size > LARGEST_BYTES) return undefined;
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  }

  /** Warnings are shown to viewers, who have no need to know the folder. */
  private warn(code: string, path: string, fact: string): void {
    this.warnings.push({ code, message: `${path.slice(path.lastIndexOf('/') + 1)} ${fact}`.slice(0, 500) });
  }
}
