import { Injectable } from '@nestjs/common';
import { Failure, type ImportedVideo, type Origin, type Receipt, SubmitUpload } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Staging } from '#libs/object-store';

interface Provenance {
  readonly origin: Origin;
  readonly requestedBy: string;
}

/** Takes in a video under its real identity, from files that lie in one upload folder of staging. */
@Injectable()
export class Importer {
  constructor(
    private readonly staging: Staging,
    private readonly broker: Broker,
  ) {}

  async submit(folder: string, video: ImportedVideo, from: Provenance): Promise<Receipt> {
    return this.broker.call(SubmitUpload, await this.prepare(folder, video, from));
  }

  /** Completes the folder, and resolves to what intake is to be told. */
  async prepare(
    folder: string,
    { site, videoId, metadata, files, linked, media, warnings, ...wishes }: ImportedVideo,
    { origin, requestedBy }: Provenance,
  ): Promise<SubmitUpload> {
    const metadataKey = `${folder}metadata.json`;
    const staged = files.map(({ name, ...facts }) => ({
      ...facts,
      key: folder + name,
      ...(linked && { linked }),
    }));
    // First, since rclone learns of a folder that it did not make only when it writes there.
    await this.staging.putJson(metadataKey, metadata);
    for (const { key, size } of staged) {
      if ((await this.staging.stat(key))?.size === size) continue;
      throw new Failure(
        'invalid_request',
        `No file of ${size} bytes has been sent as ${key.slice(folder.length)}.`,
      );
    }

    const video = { site, videoId, metadataKey, files: staged, origin, media, warnings };
    const url = metadata.sourceUrl ?? metadata.title;
    // The backlog's window guards staging and the encoders, and such a video burdens neither.
    const lane = linked && media ? 'urgent' : 'backlog';
    return { ...wishes, url, requestedBy, lane, folder, video };
  }
}
