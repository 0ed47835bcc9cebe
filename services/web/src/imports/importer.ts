import { Injectable } from '@nestjs/common';
import { Failure, type ImportedVideo, type Origin, type Receipt, SubmitUpload } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Staging } from '#libs/object-store';

/** Takes in a video under its real identity, from files that lie in one upload folder of staging. */
@Injectable()
export class Importer {
  constructor(
    private readonly staging: Staging,
    private readonly broker: Broker,
  ) {}

  async submit(
    folder: string,
    { site, videoId, metadata, files, warnings, ...wishes }: ImportedVideo,
    { origin, requestedBy }: { origin: Origin; requestedBy: string },
  ): Promise<Receipt> {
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
    return this.broker.call(SubmitUpload, { ...wishes, url, requestedBy, lane: 'backlog', folder, video });
  }
}
