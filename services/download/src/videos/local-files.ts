import { open, readFile, writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { lookup } from 'mime-types';
import { publicInfo } from '#libs/sites';
import type { LocalFile } from './fetched-video.js';

/** Matched against a file's first bytes, read as Latin-1. */
const PICTURES = [
  { extension: 'jpg', contentType: 'image/jpeg', signature: /^\xff\xd8\xff/ },
  { extension: 'png', contentType: 'image/png', signature: /^\x89PNG/ },
  { extension: 'webp', contentType: 'image/webp', signature: /^RIFF.{4}WEBP/s },
];

export function mediaFile(path: string): LocalFile {
  return { kind: 'media', path, name: `media.${extensionOf(path)}`, contentType: typeOf(path) };
}

export function subtitleFile(path: string, language: string, automatic: boolean): LocalFile {
  const name = `subtitle.${language.replace(/[^\w-]/g, '_')}.${extensionOf(path)}`;
  return { kind: 'subtitle', path, name, contentType: typeOf(path), language, automatic };
}

/** Undefined unless the file holds a picture. Sites send WebP as `.jpg`, and empty files, so its name says nothing. */
export async function thumbnailFile(path: string): Promise<LocalFile | undefined> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(12)).finally(() => file.close());
  const picture = PICTURES.find(({ signature }) => signature.test(buffer.toString('latin1')));
  if (!picture) return undefined;
  return {
    kind: 'thumbnail',
    path,
    name: `thumbnail.${picture.extension}`,
    contentType: picture.contentType,
  };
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
