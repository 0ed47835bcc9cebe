import { randomUUID } from 'node:crypto';
import { extname } from 'node:path';
import { stagingFolders, SubmitUpload, VideoMetadata } from '#libs/contracts';
import type { Stack } from '../support/stack.js';

/** Uploads a file as an import does, which may also give a lane, metadata and any option. */
export async function handIn(
  stack: Stack,
  path: string,
  { metadata = {}, ...wishes },
  tamper?: (key: string) => Promise<unknown>,
) {
  const folder = stagingFolders.upload(randomUUID());
  const [key, metadataKey] = [`${folder}media${extname(path)}`, `${folder}metadata.json`];
  const digest = await stack.stagingBucket.putFile(key, path);
  await stack.stagingBucket.putJson(metadataKey, VideoMetadata.parse({ title: 'Handed in', ...metadata }));
  const video = {
    site: 'local',
    videoId: digest.sha256.slice(0, 16),
    metadataKey,
    files: [{ kind: 'media' as const, key, contentType: 'application/octet-stream', ...digest }],
    origin: { name: 'upload' },
  };
  await tamper?.(key);
  return stack.broker.call(SubmitUpload, { url: 'Handed in', folder, video, ...wishes });
}
