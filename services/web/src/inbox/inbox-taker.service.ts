import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DeliverFiles, Failure, ImportedVideo, stagingFolders } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { log } from '#libs/runtime';
import { describeVideo, type FoundVideo, pathsOf } from '#libs/video-folders';
import { Importer } from '../imports/importer.js';
import { UploadSettings } from '../uploads/upload.settings.js';

const FROM = { origin: { name: 'worker' }, requestedBy: 'inbox' };

@Injectable()
export class InboxTaker {
  constructor(
    private readonly staging: Staging,
    private readonly importer: Importer,
    private readonly broker: Broker,
    private readonly settings: UploadSettings,
  ) {}

  /** Copies one video's files to where no worker writes, hands them to intake, and only then empties their place. */
  async take(found: FoundVideo, signal: AbortSignal): Promise<void> {
    const media = await this.staging.stat(found.media);
    // Another replica has just taken it.
    if (!media) return;
    if (media.size > this.settings.maxMegabytes * 1e6) {
      throw new Failure('too_large', 'The video is larger than REPRISE_UPLOAD_MAX_MB allows.');
    }

    const video = await describeVideo({ ...found, isNamedById: true }, (key) => this.staging.read(key));
    const folder = stagingFolders.upload(randomUUID());
    const files = [];
    for (const { content, path = found.media, ...file } of video.files) {
      const source = content ? [content] : await this.staging.read(path);
      files.push({ ...file, ...(await this.staging.put(folder + file.name, source, { signal })) });
    }

    const upload = await this.importer.prepare(folder, ImportedVideo.parse({ ...video, files }), FROM);
    const { id: requestId, outcome } = await this.broker.call(DeliverFiles, upload);
    await this.staging.remove(pathsOf(found));
    log.info({ key: found.media, requestId, outcome }, 'taken from the inbox');
  }
}
