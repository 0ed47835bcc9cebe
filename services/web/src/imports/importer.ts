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
    { site, videoId, metadata, files, warnings, ...wishes }: ImportedVideo,
    { origin, requestedBy }: Provenance,
  ): Promise<SubmitUpload> {
    const metadataKey = `${folder}metadata.json`;
    const staged = files.map(({ name, ...facts }) => ({ ...facts, key: folder + name }));
    for (const { key, size } of staged) {
      if ((await this.staging.stat(key))?.size === size) continue;
      throw new Failure(
        'invalid_request',
        `No file of ${size} bytes has been sent as ${key.slice(folder.length)}.`,
      );
    }
    await this.staging.putJson(metadataKey, metadata);

    const video = { site, videoId, metadataKey, files: staged, origin, warnings };
    const url = metadata.sourceUrl ?? metadata.title;
    return { ...wishes, url, requestedBy, lane: 'backlog', folder, video };
  }
}
