// What the tests of the archive's records and of its mirror share.
import { buffer } from 'node:stream/consumers';
import { archiveKeys, VideoDamaged } from '#libs/contracts';
import type { Bucket } from '#libs/object-store';
import { shelve, type Shelved } from '../catalog/shelve.js';
import { type Stack, until } from '../support/stack.js';
import { keysIn } from './bucket-folder.js';

/** Makes a replica of storage scrub everything, again and again. */
export const SCRUBBING = {
  REPRISE_CHORE_SECONDS: '0.2',
  REPRISE_SCRUB_DAYS: String(1 / 86_400),
  REPRISE_SOURCE_CHECK_DAYS: '0',
};

export const bytesOf = async (bucket: Bucket, key: string) => buffer(await bucket.read(key));

export async function contentsOf(bucket: Bucket, prefix = 'videos/') {
  const read = async (key) => [key, (await bytesOf(bucket, key)).toString('latin1')];
  return Object.fromEntries(await Promise.all((await keysIn(bucket, prefix)).map(read)));
}

export async function flip(bucket: Bucket, key: string, at = 0) {
  const bytes = await bytesOf(bucket, key);
  bytes[at] ^= 1;
  await bucket.put(key, [bytes]);
}

export async function rewrite(bucket: Bucket, key: string, from: string, to: string) {
  await bucket.put(key, [Buffer.from((await bytesOf(bucket, key)).toString().replace(from, to))]);
}

/** Shelves a video that has no source to ask. */
export async function held(stack: Stack, id: string, details: Partial<Shelved> = {}) {
  await shelve(stack, { id, site: 'web', thumbnail: `picture of ${id}`, ...details });
  return handleOn(stack, id);
}

export function handleOn(stack: Stack, id: string) {
  const ref = { site: 'web', videoId: id, version: 'v1' };
  const path = `/api/v1/videos/web/${id}`;
  const change = async (suffix, options) => {
    const { status, body } = await stack.api(path + suffix, options);
    if (status >= 300) throw new Error(body.detail);
  };
  return {
    ...ref,
    folder: archiveKeys.video(ref),
    manifest: archiveKeys.manifest(ref),
    state: archiveKeys.state(ref),
    media: archiveKeys.file(ref, 'media.webm'),
    thumbnail: archiveKeys.file(ref, 'thumbnail.jpg'),
    read: async () => (await stack.api(path)).body,
    play: async () => (await stack.api(`/media/web/${id}/v1/media.webm`)).bytes.toString(),
    edit: (body: object) => change('', { method: 'PATCH', body }),
    purge: () => change('?reason=test&purge=true', { method: 'DELETE' }),
  };
}

/** A whole walk, with each finding as a line. */
export async function walk(stack: Stack, action: 'verify' | 'rebuild', options = {}) {
  const lines: string[] = [];
  let cursor: string | undefined;
  do {
    const { status, body } = await stack.api(`/api/v1/archive/${action}`, { body: { ...options, cursor } });
    if (status !== 200) throw new Error(`${status} ${body.detail}`);
    for (const { problem, side, key, repair } of body.findings)
      lines.push([problem, side, key, repair?.outcome].filter(Boolean).join(' '));
    cursor = body.next;
  } while (cursor);
  return lines.sort();
}

export const copiesOf = async (stack: Stack) => (await stack.api('/api/v1/archive/copies')).body;

export function caughtUp(stack: Stack) {
  return until(async () => {
    const copies = await copiesOf(stack);
    if (copies.mirror.behind > 0) throw new Error(JSON.stringify(copies));
    return copies;
  });
}

export function alarmsOf(stack: Stack) {
  const alarms = [];
  stack.broker.listen(VideoDamaged, (alarm) => alarms.push(alarm));
  return alarms;
}
