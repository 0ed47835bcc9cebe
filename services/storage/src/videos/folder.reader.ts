import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { archiveKeys, type Identity, INITIAL_STATE, Manifest, VersionId, VideoState } from '#libs/contracts';
import { Archive, type StoredObject, UnreadableObject } from '#libs/object-store';

/** All that the archive bucket holds of one video. */
export interface VideoFolder {
  readonly video: Identity;
  readonly objects: ReadonlyMap<string, StoredObject>;
  /** Those that can be read, newest first. */
  readonly manifests: readonly Manifest[];
  /** The defaults, where there is no `state.json` or it cannot be read. */
  readonly state: VideoState;
  /** What is wrong with each manifest or state that cannot be read, by key. */
  readonly unreadable: ReadonlyMap<string, string>;
}

/** The version in whose folder a key lies. */
export function versionOfKey(video: Identity, key: string): string | undefined {
  const [version, ...rest] = key.slice(archiveKeys.video(video).length).split('/');
  return rest.length > 0 ? VersionId.safeParse(version).data : undefined;
}

export function titleOf({ video, manifests, state }: VideoFolder): string {
  return manifests[0]?.metadata.title ?? state.deletion?.title ?? video.videoId;
}

export function listedFiles(manifests: readonly Manifest[]) {
  return manifests.flatMap((manifest) =>
    manifest.files.map(({ name, size, sha256 }) => ({ key: archiveKeys.file(manifest, name), size, sha256 })),
  );
}

@Injectable()
export class FolderReader {
  constructor(private readonly archive: Archive) {}

  async read({ site, videoId }: Identity): Promise<VideoFolder> {
    const video = { site, videoId };
    const objects = new Map<string, StoredObject>();
    for await (const object of this.archive.list(archiveKeys.video(video))) objects.set(object.key, object);

    const unreadable = new Map<string, string>();
    const find = <S extends z.ZodType>(key: string, schema: S) =>
      this.archive.findJson(key, schema).catch((error: unknown) => {
        if (!(error instanceof UnreadableObject)) throw error;
        return void unreadable.set(key, error.message);
      });

    const manifests: Manifest[] = [];
    for (const key of [...objects.keys()].sort().reverse()) {
      const version = versionOfKey(video, key);
      if (!version || key !== archiveKeys.manifest({ ...video, version })) continue;
      const isInPlace = (manifest: Manifest) => archiveKeys.manifest(manifest) === key;
      const manifest = await find(key, Manifest.refine(isInPlace, 'It describes another version.'));
      if (manifest) manifests.push(manifest);
    }
    const state = (await find(archiveKeys.state(video), VideoState)) ?? INITIAL_STATE;
    return { video, objects, manifests, state, unreadable };
  }

  /** Undefined if there is none that can be read. */
  findState(video: Identity): Promise<VideoState | undefined> {
    return this.archive.findJson(archiveKeys.state(video), VideoState).catch((error: unknown) => {
      if (error instanceof UnreadableObject) return undefined;
      throw error;
    });
  }

  /** The folder of each video in the order of their keys, and any object that lies loose between them. */
  async *walk(after = ''): AsyncGenerator<string> {
    for await (const site of this.archive.children(archiveKeys.root)) {
      if (site.endsWith('/') && after.startsWith(site)) yield* this.archive.children(site, after);
      else if (site > after) yield* site.endsWith('/') ? this.archive.children(site) : [site];
    }
  }
}
