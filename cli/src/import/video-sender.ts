import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import {
  Failure,
  FindExistingRequest,
  ImportedFile,
  type ManifestFile,
  type Profile,
  Receipt,
} from '#libs/contracts';
import { type DescribedVideo, describeVideo, type FoundVideo } from '#libs/video-folders';
import type { ApiClient } from '../api-client.js';
import { throughOutage } from '../outage.js';

export interface SendOptions {
  readonly profile?: Profile;
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

type Sent = 'already_archived' | 'would_archive' | { readonly requestId: string };

/** Hands the videos of a folder to the server, each under its own identity. */
export class VideoSender {
  /** The path that each video was taken from. */
  private readonly taken = new Map<string, string>();

  constructor(
    private readonly client: ApiClient,
    private readonly locate: (path: string) => string,
    private readonly options: SendOptions,
  ) {}

  async describe(found: FoundVideo): Promise<DescribedVideo> {
    if ((await stat(this.locate(found.media))).size === 0) throw new Failure('bad_media', 'It is empty.');
    const video = await describeVideo(found, (path) => createReadStream(this.locate(path)));
    const key = `${video.site}/${video.videoId}`;
    const twin = this.taken.get(key);
    if (twin) throw new Failure('conflict', `It is the same video as ${twin}.`);
    this.taken.set(key, found.media);
    return video;
  }

  /** Asks first, so that nothing is sent twice when an import is run again. */
  send(found: FoundVideo, video: DescribedVideo): Promise<Sent> {
    const { profile, force, dryRun } = this.options;
    const { site, videoId } = video;
    return throughOutage(async () => {
      const { request } = await this.client.get('/imports/standing', FindExistingRequest.reply, {
        site,
        videoId,
        profile,
      });
      if (request?.outcome === 'already_archived' && !force) return request.outcome;
      if (dryRun) return 'would_archive';
      const { id, outcome } =
        request?.outcome === 'already_queued' ? request : await this.upload(found, video);
      return outcome === 'already_archived' ? outcome : { requestId: id };
    });
  }

  private async upload(found: FoundVideo, video: DescribedVideo): Promise<Receipt> {
    const address = `/imports/${randomUUID()}`;
    const files: ManifestFile[] = [];
    for (const { content, ...file } of video.files) {
      const body = content ? Readable.from([content]) : createReadStream(this.locate(found.media));
      const headers = { 'content-length': content?.length ?? (await stat(this.locate(found.media))).size };
      const put = this.client.send('PUT', `${address}/${file.name}`, ImportedFile, { body, headers });
      files.push({ ...file, ...(await put.finally(() => body.destroy())) });
    }
    const { profile, force } = this.options;
    return this.client.post(address, Receipt, { ...video, files, profile, force });
  }
}
