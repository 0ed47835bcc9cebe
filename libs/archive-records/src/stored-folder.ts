import { buffer } from 'node:stream/consumers';
import type { z } from 'zod';
import {
  archiveKeys,
  type Identity,
  Manifest,
  type ManifestFile,
  VersionId,
  VideoState,
} from '#libs/contracts';
import { type Bucket, isMissingObject, type StoredObject } from '#libs/object-store';
import { damaged, type RecordCopy, type Unreadable, unseal } from './seal.js';

/** All that one bucket holds of one video, whether or not it is right. */
export interface StoredFolder {
  readonly video: Identity;
  readonly objects: ReadonlyMap<string, StoredObject>;
  readonly manifests: readonly RecordCopy<Manifest>[];
  readonly state?: RecordCopy<VideoState>;
  /** The manifests and the state that cannot be read, by key. */
  readonly unreadable: ReadonlyMap<string, Unreadable>;
}

/** Costs one listing, and one read for each manifest and for the state if there is one. */
export async function readFolder(bucket: Bucket, { site, videoId }: Identity): Promise<StoredFolder> {
  const video = { site, videoId };
  const objects = new Map<string, StoredObject>();
  for await (const object of bucket.list(archiveKeys.video(video))) objects.set(object.key, object);

  const unreadable = new Map<string, Unreadable>();
  const find = async <T>(key: string, schema: z.ZodType<T>) => {
    const record = objects.has(key) ? await readRecord(bucket, key, schema) : undefined;
    return record && 'fault' in record ? void unreadable.set(key, record) : record;
  };

  const manifests: RecordCopy<Manifest>[] = [];
  for (const version of new Set([...objects.keys()].flatMap((key) => versionOfKey(video, key) ?? []))) {
    const key = archiveKeys.manifest({ ...video, version });
    const manifest = await find(key, Manifest);
    if (!manifest) continue;
    if (archiveKeys.manifest(manifest.value) === key) manifests.push(manifest);
    else unreadable.set(key, damaged('It describes another version.'));
  }
  return { video, objects, manifests, state: await find(archiveKeys.state(video), VideoState), unreadable };
}

/** Undefined if there is none. */
export async function readRecord<T>(
  bucket: Bucket,
  key: string,
  schema: z.ZodType<T>,
): Promise<RecordCopy<T> | Unreadable | undefined> {
  try {
    return unseal(await buffer(await bucket.read(key)), schema);
  } catch (error) {
    if (isMissingObject(error)) return undefined;
    throw error;
  }
}

/** `text` is what `seal` gave, or that of a copy. */
export async function writeRecord(bucket: Bucket, key: string, text: string): Promise<void> {
  await bucket.put(key, [Buffer.from(text)], { contentType: 'application/json' });
}

/** The version in whose folder a key lies. */
export function versionOfKey(video: Identity, key: string): string | undefined {
  const [version, ...rest] = key.slice(archiveKeys.video(video).length).split('/');
  return rest.length > 0 ? VersionId.safeParse(version).data : undefined;
}

export function keysOfVersion(
  { video, objects }: Pick<StoredFolder, 'video' | 'objects'>,
  version: string,
): string[] {
  return [...objects.keys()].filter((key) => versionOfKey(video, key) === version);
}

export type ListedFile = ManifestFile & { readonly key: string };

export function listedFiles(manifests: readonly Manifest[]): ListedFile[] {
  return manifests.flatMap((manifest) =>
    manifest.files.map((file) => ({ ...file, key: archiveKeys.file(manifest, file.name) })),
  );
}
