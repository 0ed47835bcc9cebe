import { open, readFile, writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { lookup } from 'mime-types';
import { asThumbnail, SIGNATURE_BYTES } from '#libs/media';
import { publicInfo } from '#libs/sites';
import type { LocalFile } from './fetched-video.js';

export function mediaFile(path: string): LocalFile {
  return { kind: 'media', path, name: `media.${extensionOf(path)}`, contentType: typeOf(path) };
}

export function subtitleFile(
  path: string,
  label: string,
  facts: { language: string; automatic: boolean },
): LocalFile {
  const name = `subtitle.${label.replace(/[^\w-]/g, '_')}.${extensionOf(path)}`;
  return { kind: 'subtitle', path, name, contentType: typeOf(path), ...facts };
}

/** Undefined unless the file holds a picture. */
export async function thumbnailFile(path: string): Promise<LocalFile | undefined> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(SIGNATURE_BYTES)).finally(() => file.close());
  const picture = asThumbnail(buffer);
  return picture && { ...picture, path };
}

/** Also gives the file's content as yt-dlp wrote it. What is kept is its public part. */
export async function infoFile(path: string): Promise<{ file: LocalFile; content: unknown }> {
  const content: unknown = JSON.parse(await readFile(path, 'utf8'));
  const file = {
    kind: 'info',
    path: `${path}.public`,
    name: 'info.json',
    contentType: 'application/json',
  } as const;
  await writeFile(file.path, publicInfo(content));
  return { file, content };
}

function extensionOf(path: string): string {
  return /^\.([a-z0-9]{1,5})$/.exec(extname(path).toLowerCase())?.[1] ?? 'bin';
}

function typeOf(path: string): string {
  return lookup(path) || 'application/octet-stream';
}
