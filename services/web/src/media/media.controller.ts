import { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import {
  archiveKeys,
  Failure,
  type FeedFilter,
  GetVideo,
  type Identity,
  ManifestFile,
  MatchVideo,
  VersionRef,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Archive, isMissingObject } from '#libs/object-store';
import { Handle, type Input, route } from '../http/index.js';
import { chooseRange } from './byte-range.js';
import { fileHeaders } from './file-headers.js';
import { MediaDelivery } from './media-delivery.service.js';

const Read = route('GET /media/:site/:videoId/:version/:name', {
  role: 'viewer',
  summary: 'One file of a video. Takes HEAD, Range and If-None-Match.',
  params: VersionRef.extend({ name: ManifestFile.shape.name }),
  query: z.object({ download: z.boolean().default(false).describe("Save it under the video's title.") }),
  produces: 'application/octet-stream',
  keyInQuery: true,
  feedKey: true,
  perMinute: 6_000,
});

@Controller()
export class MediaController {
  constructor(
    private readonly broker: Broker,
    private readonly archive: Archive,
    private readonly delivery: MediaDelivery,
  ) {}

  @Handle(Read)
  async read(input: Input<typeof Read>): Promise<Readable | undefined> {
    const { params, query, visibility } = input;
    if (input.request.feed) await this.assertInFeed(params, input.request.feed);
    const which = { site: params.site, id: params.videoId, visibility };
    const video = await this.broker.call(GetVideo, which);
    const file = video.versions
      .find(({ version }) => version === params.version)
      ?.files.find(({ name }) => name === params.name);
    if (!file) throw new Failure('not_found', 'This video has no such file.');

    // A presigned address is good for GET alone, and neither kind can name the file.
    const mayRedirect = input.request.method === 'GET' && !query.download && video.visibility === 'visible';
    const location = mayRedirect ? await this.delivery.addressOf(params, file) : undefined;
    if (location) return void input.reply.status(302).header('location', location);

    const downloadAs = query.download
      ? file.name.replace(/^[^.]*/, () => video.title.slice(0, 150))
      : undefined;
    return this.send(input, file, fileHeaders(file, downloadAs));
  }

  /** The answer is the same for a video that is not archived, so that the key tells nothing of the rest. */
  private async assertInFeed(video: Identity, feed: FeedFilter): Promise<void> {
    const { matches } = await this.broker.call(MatchVideo, { ...feed, video });
    if (!matches) throw new Failure('forbidden', 'This key opens only the videos of its feed.');
  }

  private async send(
    { params, request, reply }: Input<typeof Read>,
    { name, size, sha256 }: ManifestFile,
    headers: Record<string, string>,
  ): Promise<Readable | undefined> {
    const etag = `"${sha256}"`;
    // Browsers ask again each time, so that hiding a video or revoking a key takes effect at once.
    reply.headers({ etag, 'accept-ranges': 'bytes', 'cache-control': 'private, no-cache' });
    if (request.headers['if-none-match']?.includes(etag)) return void reply.status(304);

    const range = chooseRange(request.headers, { size, etag });
    if (range === 'unsatisfiable') {
      reply.header('content-range', `bytes */${size}`);
      throw new Failure('range_not_satisfiable', `The file has only ${size} bytes.`);
    }
    const part = range === 'whole' ? undefined : range;
    const body =
      request.method === 'HEAD'
        ? Readable.from([])
        : await this.archive.read(archiveKeys.file(params, name), part).catch(explainMissing);

    reply.headers({ ...headers, 'content-length': part ? part.end - part.start + 1 : size });
    if (part) reply.status(206).header('content-range', `bytes ${part.start}-${part.end}/${size}`);
    return body;
  }
}

function explainMissing(cause: unknown): never {
  if (!isMissingObject(cause)) throw cause;
  throw new Failure('not_found', 'This file is missing from the archive. Run `reprise verify`.', { cause });
}
