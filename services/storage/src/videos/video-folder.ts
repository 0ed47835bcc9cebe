import { archiveKeys, type Identity, type Manifest, VersionId, type VideoState } from '#libs/contracts';
import type { StoredObject } from '#libs/object-store';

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
