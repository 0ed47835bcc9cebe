import { Injectable } from '@nestjs/common';
import type { StagedVideo } from '#libs/contracts';
import type { WorkContext } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import type { FetchedVideo, LocalFile } from './fetched-video.js';

/** Moves a fetched video from this machine's disk to where the next stage can reach it. */
@Injectable()
export class Stager {
  constructor(private readonly staging: Staging) {}

  async stage(video: FetchedVideo, work: WorkContext): Promise<StagedVideo> {
    const metadataKey = work.stagingKey('metadata.json');
    const [files] = await Promise.all([
      Promise.all(video.files.map((file) => this.put(file, work))),
      this.staging.putJson(metadataKey, video.metadata),
    ]);
    const { identity, origin, offeredHeight, warnings } = video;
    return { ...identity, metadataKey, files, origin, offeredHeight, warnings: [...warnings] };
  }

  private async put({ path, name, ...facts }: LocalFile, work: WorkContext) {
    const key = work.stagingKey(name);
    const digest = await this.staging.putFile(key, path, {
      contentType: facts.contentType,
      signal: work.signal,
    });
    return { ...facts, ...digest, key };
  }
}
