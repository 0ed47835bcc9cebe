import { createHash, randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll } from '@jest/globals';
import { DigestMismatch } from '#libs/object-store';
import { startStack, until } from '../support/stack.js';

const MIB = 1024 * 1024;
const content = randomBytes(17 * MIB);
const digest = { size: content.length, sha256: createHash('sha256').update(content).digest('hex') };

let stack;
let staging;
let archive;
const onDisk = (bucket) => readdirSync(stack.folder.file('buckets', bucket), { recursive: true });

beforeAll(async () => {
  stack = await startStack({ ownServers: true, only: [] });
  ({ stagingBucket: staging, archiveBucket: archive } = stack);
  await staging.put('large/video.bin', [content]);
});
afterAll(() => stack?.stop());

test('an object sent in parts reads back whole', async () => {
  expect(await staging.digest('large/video.bin')).toEqual(digest);
});

test.each([undefined, 1, 3 * MIB, 40 * MIB])(
  'uneven pieces read back whole with a size hint of %s',
  async (size) => {
    const cuts = [0, 1, 2, 1000, MIB, 8 * MIB - 1, 8 * MIB + 1, content.length];
    const pieces = cuts.slice(1).map((end, index) => content.subarray(cuts[index], end));
    await staging.put(`uneven/${size}`, pieces, { size });
    expect(await staging.digest(`uneven/${size}`)).toEqual(digest);
  },
);

test('an empty object is kept', async () => {
  await staging.put('large/empty', []);
  expect(await staging.stat('large/empty')).toMatchObject({ size: 0 });
});

test('a range includes both its ends, with keys or by a presigned address', async () => {
  const expected = content.subarray(9_000_000, 9_000_010).toString('hex');
  const read = await buffer(await staging.read('large/video.bin', { start: 9_000_000, end: 9_000_009 }));
  const fetched = await fetch(await staging.presign('large/video.bin', 60), {
    headers: { range: 'bytes=9000000-9000009' },
  });
  expect(read.toString('hex')).toBe(expected);
  expect(Buffer.from(await fetched.arrayBuffer()).toString('hex')).toBe(expected);
});

test('nothing can be read without a key', async () => {
  const { origin, pathname } = new URL(await staging.presign('large/video.bin', 60));
  expect((await fetch(origin + pathname)).ok).toBe(false);
});

test('a copy is kept only if it has the expected digest', async () => {
  const expected = { ...digest, contentType: 'video/webm' };
  await archive.copyFrom(staging, 'large/video.bin', 'videos/a=2fb/good', expected);
  await expect(
    archive.copyFrom(staging, 'large/video.bin', 'videos/a=2fb/bad', { ...expected, sha256: '0'.repeat(64) }),
  ).rejects.toThrow(DigestMismatch);
  const keys = [];
  for await (const { key } of archive.list('videos/')) keys.push(key);
  expect(keys).toEqual(['videos/a=2fb/good']);
});

test('removing a folder leaves nothing of it on disk', async () => {
  await staging.putJson('requests/one/run/a.json', {});
  await staging.putJson('requests/one/other/b.json', {});
  await staging.removeFolder('requests/one/');
  await staging.removeFolder('requests/never-made/');
  expect(onDisk('reprise-staging').filter((path) => path.includes('one'))).toEqual([]);
});

test('a server killed in mid-write comes back without the object or its remains', async () => {
  async function* killing() {
    yield content;
    process.kill(stack.pidOf('s3'), 'SIGKILL');
    yield content;
  }
  await expect(staging.put('torn/video.bin', killing())).rejects.toThrow(/ECONN|EPIPE|socket/);
  await until(() => staging.stat('large/video.bin'));
  expect(await staging.stat('torn/video.bin')).toBeUndefined();
  await until(() => !onDisk('reprise-staging').some((path) => path.startsWith('torn/')));
});
