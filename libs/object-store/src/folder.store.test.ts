import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, jest } from '@jest/globals';
import { Bucket, isMissingObject } from './bucket.js';
import { ArchiveSettings } from './s3.settings.js';

const SERVER = 'http://127.0.0.1:1';
let disk: string;
let root: string;
let bucket: Bucket;

const addressOf = (endpoint: string) =>
  new ArchiveSettings({
    REPRISE_S3_ENDPOINT: endpoint,
    REPRISE_S3_ACCESS_KEY: 'key',
    REPRISE_S3_SECRET_KEY: 'secret',
    REPRISE_S3_ON_DISK: `${SERVER}=${disk}`,
  }).address;
const put = (key: string, content = key) => bucket.put(key, [Buffer.from(content)]);

async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const found: T[] = [];
  for await (const item of items) found.push(item);
  return found;
}

beforeEach(async () => {
  disk = mkdtempSync(join(tmpdir(), 'reprise-folder=store-'));
  root = join(disk, 'reprise-archive');
  bucket = await new Bucket(addressOf(SERVER)).open();
});
afterEach(() => {
  jest.restoreAllMocks();
  rmSync(disk, { recursive: true, force: true });
});

test('the folder stands in only for the server that it was named for', () => {
  expect(addressOf(SERVER).folder).toBe(root);
  expect(addressOf(`${SERVER}2`).folder).toBeUndefined();
});

test('a change on the disk shows at once', async () => {
  await put('videos/a/media', '0123456789');
  expect(await text(await bucket.read('videos/a/media', { start: 2, end: 4 }))).toBe('234');
  writeFileSync(join(root, 'videos/a/media'), 'short');
  expect(await all(bucket.list('videos/'))).toMatchObject([{ key: 'videos/a/media', size: 5 }]);
  rmSync(join(root, 'videos/a/media'));
  expect(await bucket.read('videos/a/media').catch(isMissingObject)).toBe(true);
});

test('keys are listed in the order of S3, from any prefix or place', async () => {
  for (const key of ['v/a/1', 'v/a-b/1', 'v/a.txt', 'v/b/deep/1']) await put(key);
  expect((await all(bucket.list('v/a'))).map(({ key }) => key)).toEqual(['v/a-b/1', 'v/a.txt', 'v/a/1']);
  expect(await all(bucket.children('v/', 'v/a-b/'))).toEqual(['v/a.txt', 'v/a/', 'v/b/']);
  expect(await all(bucket.list('none/'))).toEqual([]);
  expect(await bucket.stat('v/a')).toBeUndefined();
});

test('a long listing that is remembered still shows a new folder', async () => {
  for (let n = 0; n < 1_000; n++) mkdirSync(join(root, `v/${n}`), { recursive: true });
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  expect(await all(bucket.children('v/'))).toHaveLength(1_000);
  await put('v/new/1');
  expect(await all(bucket.children('v/', 'v/999/'))).toEqual(['v/new/']);
});

test('a write that fails or is refused leaves the earlier object and nothing else', async () => {
  await put('state', 'first');
  function* broken() {
    yield Buffer.from('half');
    throw new Error('cut off');
  }
  const accept = () => {
    throw new Error('refused');
  };
  await expect(bucket.put('state', broken())).rejects.toThrow('cut off');
  await expect(bucket.put('new/state', [Buffer.from('x')], { accept })).rejects.toThrow('refused');
  expect(await text(await bucket.read('state'))).toBe('first');
  expect(readdirSync(root)).toEqual(['state']);
});

test('removing the last object takes its folders, but not the bucket', async () => {
  await put('v/a/1');
  await bucket.remove(['v/a/1', 'v/never']);
  expect(readdirSync(root)).toEqual([]);
});

test("a dead writer's draft is in no listing, and is swept once it is old", async () => {
  for (const name of ['.rclone_temp_old', '.rclone_temp_new']) writeFileSync(join(root, name), 'half');
  utimesSync(join(root, '.rclone_temp_old'), 0, 0);
  expect(await all(bucket.list(''))).toEqual([]);
  expect(await bucket.abortUploads('videos/', new Date(Date.now() - 60_000))).toBe(1);
  expect(readdirSync(root)).toEqual(['.rclone_temp_new']);
});

test('a folder that has gone is not taken for an empty bucket, nor made again by a write', async () => {
  rmSync(root, { recursive: true });
  await expect(bucket.stat('v/a')).rejects.toThrow('Is its disk mounted?');
  await expect(all(bucket.list('v/'))).rejects.toThrow('Is its disk mounted?');
  await expect(put('v/a')).rejects.toThrow('not mounted');
  expect(readdirSync(disk)).toEqual([]);
});

test('no key leads out of the bucket', async () => {
  await expect(put('v/../../out')).rejects.toThrow('leads out');
});
