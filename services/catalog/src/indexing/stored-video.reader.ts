import { Injectable } from '@nestjs/common';
import {
  archiveKeys,
  type Identity,
  INITIAL_STATE,
  Manifest,
  MANIFEST_NAME,
  VideoState,
} from '#libs/contracts';
import { Archive, UnreadableObject } from '#libs/object-store';
import { log } from '#libs/runtime';

/** What the archive bucket holds of one video. */
export interface StoredVideo {
  readonly manifests: readonly Manifest[];
  readonly state: VideoState;
  /** The keys of manifests that are damaged. */
  readonly unreadable: readonly string[];
}

@Injectable()
export class StoredVideoReader {
  constructor(private readonly archive: Archive) {}

  /** A damaged manifest costs only its version. A damaged state throws, as the video may be hidden. */
  async read(video: Identity): Promise<StoredVideo> {
    const manifests: Manifest[] = [];
    const unreadable: string[] = [];
    for await (const { key } of this.archive.list(archiveKeys.video(video))) {
      if (!key.endsWith(`/${MANIFEST_NAME}`)) continue;
      try {
        const inItsPlace = Manifest.refine(
          (manifest) => archiveKeys.manifest(manifest) === key,
          'It describes another version.',
        );
        const manifest = await this.archive.findJson(key, inItsPlace);
        if (manifest) manifests.push(manifest);
      } catch (error) {
        if (!(error instanceof UnreadableObject)) throw error;
        log.warn(error.message);
        unreadable.push(key);
      }
    }
    const state = await this.archive.findJson(archiveKeys.state(video), VideoState);
    return { manifests, unreadable, state: state ?? INITIAL_STATE };
  }
}
