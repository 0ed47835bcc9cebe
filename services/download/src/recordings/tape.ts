import { createHash } from 'node:crypto';
import { z } from 'zod';
import { StagedVideo, stagingFolders, StagedFile, type Ticket, Warning } from '#libs/contracts';
import type { Bucket } from '#libs/object-store';

/** What is known of the stream. It is kept as recording begins, since the site may tell nothing later. */
export const Label = z.object({
  ...StagedVideo.shape,
  files: z.array(StagedFile),
  fromStart: z.boolean().describe('Whether yt-dlp was asked for the stream from its start.'),
});
export type Label = z.infer<typeof Label>;

/** A stretch of a stream in one format and one numbering. */
export const Take = z.object({
  index: z.int(),
  format: z.string(),
  tracks: z.int(),
  after: z.int().optional().describe('The last number of the take before, if this one numbers on from it.'),
});
export type Take = z.infer<typeof Take>;

const Ending = z.object({ warnings: z.array(Warning) });

/** A segment in staging. */
export interface Piece {
  readonly key: string;
  readonly number: number;
  readonly seconds: number;
  readonly headerKey?: string;
}

const PIECE_NAME = /\/(\d+)_(\d+)(?:_(\w+))?$/;
const padded = (number: number, digits: number) => String(number).padStart(digits, '0');

/**
 * A recording in staging, and all that a recorder knows. A piece's key follows from its number, so two recorders
 * that both fetch it write the same object.
 */
export class Tape {
  readonly folder: string;
  readonly chatFolder: string;
  private readonly headers = new Set<string>();

  constructor(
    readonly staging: Bucket,
    ticket: Pick<Ticket, 'requestId' | 'version'>,
  ) {
    this.folder = `${stagingFolders.source(ticket)}recording/`;
    this.chatFolder = `${this.folder}chat/`;
  }

  label(): Promise<Label | undefined> {
    return this.staging.findJson(`${this.folder}label.json`, Label);
  }

  async putLabel(label: Label): Promise<void> {
    await this.staging.putJson(`${this.folder}label.json`, label);
  }

  /** Undefined until nothing more is to be recorded. Then, what the way that it ended has cost. */
  async ending(): Promise<Warning[] | undefined> {
    return (await this.staging.findJson(`${this.folder}ending.json`, Ending))?.warnings;
  }

  async end(warnings: Warning[]): Promise<void> {
    await this.staging.putJson(`${this.folder}ending.json`, { warnings });
  }

  async takes(): Promise<Take[]> {
    const takes: Take[] = [];
    for await (const key of this.staging.children(`${this.folder}takes/`))
      takes.push(await this.staging.readJson(key, Take));
    return takes;
  }

  async putTake(take: Take): Promise<void> {
    await this.staging.putJson(`${this.folder}takes/${padded(take.index, 6)}.json`, take);
  }

  /** In the order of their numbers. */
  async *pieces(take: Take, track: number): AsyncGenerator<Piece> {
    let previous: number | undefined;
    for await (const key of this.staging.children(this.trackFolder(take, track))) {
      const [, digits, ms, header] = PIECE_NAME.exec(key) ?? [];
      const number = Number(digits);
      if (digits === undefined || number === previous) continue;
      previous = number;
      yield { key, number, seconds: Number(ms) / 1000, headerKey: header && this.headerKey(header) };
    }
  }

  async put(
    take: Take,
    track: number,
    segment: Pick<Piece, 'number' | 'seconds'>,
    content: Content,
  ): Promise<void> {
    const header = content.header && nameOf(content.header);
    if (content.header && header && !this.headers.has(header)) {
      await this.staging.put(this.headerKey(header), [content.header]);
      this.headers.add(header);
    }
    await this.staging.put(this.keyOf(take, track, segment, content), [content.body]);
  }

  /** Whether this very segment is on the tape, and not just one of its number. */
  async holds(take: Take, track: number, segment: Pick<Piece, 'number' | 'seconds'>, content: Content) {
    const key = this.keyOf(take, track, segment, content);
    if (!(await this.staging.stat(key))) return false;
    return (await this.staging.digest(key)).sha256.startsWith(nameOf(content.body));
  }

  private keyOf(
    take: Take,
    track: number,
    { number, seconds }: Pick<Piece, 'number' | 'seconds'>,
    { header }: Content,
  ) {
    const name = [padded(number, 16), Math.round(seconds * 1000), ...(header ? [nameOf(header)] : [])];
    return this.trackFolder(take, track) + name.join('_');
  }

  private trackFolder({ index }: Take, track: number): string {
    return `${this.folder}pieces/${index}/${track}/`;
  }

  private headerKey(name: string): string {
    return `${this.folder}headers/${name}`;
  }
}

interface Content {
  readonly body: Buffer;
  readonly header?: Buffer;
}

function nameOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 16);
}
