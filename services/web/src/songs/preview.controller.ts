import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { lookup } from 'mime-types';
import { z } from 'zod';
import { type CopyView, Failure, Text } from '#libs/contracts';
import { extensionOf, isInside, type SongType, typeOfFile } from '#libs/songs';
import { Handle, type Input, route } from '../http/index.js';
import { chooseRange } from '../media/byte-range.js';
import { fileHeaders } from '../media/file-headers.js';
import { Reviews } from './reviews.service.js';
import { SongSettings } from './songs.settings.js';

const Preview = route('GET /api/v1/songs/library/preview', {
  role: 'admin',
  summary: "Play one of the library's files, if it lies in REPRISE_SONG_FOLDERS. Takes Range.",
  query: z.object({ path: Text.max(2_000).describe('As the library lists it.') }),
  produces: 'application/octet-stream',
});

const KINDS: Partial<Record<SongType, CopyView['preview']>> = {
  mp4: 'video',
  video: 'video',
  mp3: 'audio',
  audio: 'audio',
};

export const previewKindOf = (path: string) => KINDS[typeOfFile(path)];

@Controller()
export class PreviewController {
  constructor(
    private readonly reviews: Reviews,
    private readonly settings: SongSettings,
  ) {}

  @Handle(Preview)
  async preview({ query: { path }, request, reply }: Input<typeof Preview>): Promise<Readable> {
    const { file, size, mtimeMs } = await this.find(path);
    const etag = `"${size}-${mtimeMs}"`;
    const range = chooseRange(request.headers, { size, etag });
    if (range === 'unsatisfiable') {
      reply.header('content-range', `bytes */${size}`);
      throw new Failure('range_not_satisfiable', `The file has only ${size} bytes.`);
    }
    const part = range === 'whole' ? undefined : range;
    const contentType = `${previewKindOf(path)}/${(lookup(extensionOf(path)) || '/mpeg').split('/')[1]}`;
    reply.headers({
      ...fileHeaders({ name: 'preview', contentType }),
      etag,
      'accept-ranges': 'bytes',
      'content-length': part ? part.end - part.start + 1 : size,
    });
    if (part) reply.status(206).header('content-range', `bytes ${part.start}-${part.end}/${size}`);
    return createReadStream(file, part);
  }

  private async find(path: string) {
    if (!(await this.reviews.ask('holds', path)) || !previewKindOf(path)) {
      throw new Failure('not_found', 'The library lists no video or audio file at this path.');
    }
    const outside = new Failure('forbidden', 'This file lies outside the folders in REPRISE_SONG_FOLDERS.');
    const place = this.settings.folders.locate(path);
    if (!place) throw outside;

    const missing = (cause?: unknown) =>
      new Failure('not_found', `There is no file at ${place.file}.`, { cause });
    // A link inside the folder may lead out of it.
    const [file, folder] = await Promise.all([realpath(place.file), realpath(place.folder)]).catch(
      (cause: unknown) => Promise.reject(missing(cause)),
    );
    if (!isInside(folder, file)) throw outside;
    const facts = await stat(file);
    if (!facts.isFile()) throw missing();
    return { file, size: facts.size, mtimeMs: facts.mtimeMs };
  }
}
