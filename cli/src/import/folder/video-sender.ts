import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import {
  FindExistingRequest,
  type Identity,
  ImportedFile,
  type ImportedVideo,
  type ManifestFile,
  Receipt,
} from '#libs/contracts';
import type { ApiClient } from '../../api-client.js';
import { throughOutage } from '../../outage.js';
import type { Terms } from './estimate.js';
import type { LibraryVideo } from './library.js';

/** How the files of a video get into an import's folder in staging. */
export interface Carrier {
  /** How many videos it carries at once, and how many may then wait in staging. */
  readonly atOnce: number;
  readonly window: number;
  /** Throws why it could not carry this one, before any is carried. */
  check?(video: LibraryVideo): Promise<void>;
  carry(
    importId: string,
    video: LibraryVideo,
  ): Promise<Pick<ImportedVideo, 'files'> & Partial<ImportedVideo>>;
}

/** Sends the bytes to the server, wherever it runs. */
export class Uploader implements Carrier {
  readonly atOnce = 1;
  readonly window = 8;

  constructor(private readonly client: ApiClient) {}

  async carry(importId: string, { files, place, locate }: LibraryVideo) {
    const sent: ManifestFile[] = [];
    for (const { content, path, ...file } of files) {
      const source = path ? locate(path) : place;
      const size = content?.length ?? (await stat(source)).size;
      const body = content ? Readable.from([content]) : createReadStream(source);
      const headers = { 'content-length': size };
      const put = this.client.send('PUT', `/imports/${importId}/${file.name}`, ImportedFile, {
        body,
        headers,
      });
      sent.push({ ...file, ...(await put.finally(() => body.destroy())) });
    }
    return { files: sent };
  }
}

/** Hands the videos of a folder to the server, each under its own identity. */
export class VideoSender {
  constructor(
    private readonly client: ApiClient,
    readonly carrier: Carrier,
    readonly terms: Terms & { readonly force: boolean },
  ) {}

  /** Throws if the video was deleted from the archive. */
  async isHeld(video: Identity): Promise<boolean> {
    const request = await throughOutage(() => this.standing(video));
    return request?.outcome === 'already_archived' && !this.terms.force;
  }

  /** Asks first, so that nothing is sent twice after a kill or an outage. */
  send(video: LibraryVideo): Promise<Pick<Receipt, 'id' | 'outcome'>> {
    const { site, videoId, metadata, warnings } = video;
    const { profile, force, maxHeight } = this.terms;
    return throughOutage(async () => {
      const request = await this.standing(video);
      if (request && (request.outcome === 'already_queued' || !force)) return request;
      const importId = randomUUID();
      const carried = await this.carrier.carry(importId, video);
      const body = { site, videoId, metadata, warnings, profile, force, options: { maxHeight }, ...carried };
      return this.client.post(`/imports/${importId}`, Receipt, body);
    });
  }

  private async standing({ site, videoId }: Identity) {
    const query = { site, videoId, profile: this.terms.profile };
    return (await this.client.get('/imports/standing', FindExistingRequest.reply, query)).request;
  }
}
