// How what one bucket holds of a video differs from what its best records say.
import { isDeepStrictEqual } from 'node:util';
import { archiveKeys, type Finding, INITIAL_STATE, type VideoState } from '#libs/contracts';
import type { VideoFolder } from './best-records.js';
import { keysOfVersion, type ListedFile, listedFiles, type StoredFolder } from './stored-folder.js';

export type Fault = Pick<Finding, 'problem' | 'key' | 'detail'>;

export function stateFault(stored: StoredFolder, state: VideoState): Fault | undefined {
  const key = archiveKeys.state(stored.video);
  const unreadable = stored.unreadable.get(key);
  if (unreadable) return { problem: 'damaged', key, detail: unreadable.fault };

  const held = stored.state?.value;
  if (isDeepStrictEqual(held ?? INITIAL_STATE, state)) return undefined;
  if (!held) return { problem: 'missing', key, detail: 'There is a copy of it.' };
  const detail =
    held.revision < state.revision
      ? `It is revision ${held.revision}, and there is a copy of revision ${state.revision}.`
      : 'It differs from an earlier copy of the same revision.';
  return { problem: 'damaged', key, detail };
}

export function manifestFault(stored: StoredFolder, version: string, text?: string): Fault | undefined {
  const key = archiveKeys.manifest({ ...stored.video, version });
  const unreadable = stored.unreadable.get(key);
  if (unreadable) return { problem: 'damaged', key, detail: unreadable.fault };

  const held = stored.manifests.find(({ value }) => value.version === version);
  if (!held) return { problem: 'missing', key, detail: 'This version was archived, but has no manifest.' };
  return held.text === text
    ? undefined
    : { problem: 'damaged', key, detail: 'It differs from a better proved copy.' };
}

/** `hash` is the file's SHA-256, if it was hashed. */
export function fileFault(
  stored: StoredFolder,
  { key, size, sha256 }: ListedFile,
  hash = sha256,
): Fault | undefined {
  const object = stored.objects.get(key);
  if (!object) return { problem: 'missing', key, detail: 'Its manifest lists it.' };
  if (object.size !== size)
    return { problem: 'damaged', key, detail: `It has ${object.size} bytes, not ${size}.` };
  return hash === sha256
    ? undefined
    : { problem: 'damaged', key, detail: `Its SHA-256 is ${hash}, not ${sha256}.` };
}

/** A version of which nothing at all is left is one fault: its manifest's. */
export function versionFaults(
  stored: StoredFolder,
  { manifests, manifestTexts }: VideoFolder,
  hashes?: ReadonlyMap<string, string>,
): Fault[] {
  return manifests
    .flatMap((manifest) => {
      const { version } = manifest;
      const files = keysOfVersion(stored, version).length > 0 ? listedFiles([manifest]) : [];
      return [
        manifestFault(stored, version, manifestTexts.get(version)),
        ...files.map((file) => fileFault(stored, file, hashes?.get(file.key))),
      ];
    })
    .filter((fault) => fault !== undefined);
}

export function unlistedKeys({ video, objects }: StoredFolder, { manifests }: VideoFolder): string[] {
  const listed = new Set([
    archiveKeys.state(video),
    ...manifests.map(archiveKeys.manifest),
    ...listedFiles(manifests).map(({ key }) => key),
  ]);
  return [...objects.keys()].filter((key) => !listed.has(key));
}
