import { randomBytes, randomUUID } from 'node:crypto';
import { afterAll, beforeAll } from '@jest/globals';
import { archiveKeys, Manifest, stagingFolders, StoreVersion, VideoMetadata } from '#libs/contracts';
import { Bucket, StagingSettings } from '#libs/object-store';
import { flakyS3 } from '../../bench/chaos/flaky-s3.js';
import { startStack, until } from '../support/stack.js';
import { keysIn } from './bucket-folder.js';

const MIB = 1024 * 1024;

let stack;
let elsewhere;

beforeAll(async () => {
  [stack, elsewhere] = await Promise.all([
    startStack({ ownServers: true, only: ['intake'] }),
    startStack({ ownServers: true, only: [] }),
  ]);
});
afterAll(() => Promise.all([stack?.stop(), elsewhere?.stop()]));

async function stage(staging: Bucket, content: Buffer) {
  const ticket = {
    requestId: randomUUID(),
    attempt: 1,
    lane: 'urgent',
    version: 'v1',
    profile: 'webm',
    options: { song: { artist: 'A', title: 'B' } },
  };
  const folder = stagingFolders.attempt(ticket);
  const digest = await staging.put(`${folder}out.webm`, [content]);
  await staging.putJson(`${folder}metadata.json`, VideoMetadata.parse({ title: 'a/b <&> 歌' }));
  const job = StoreVersion.schema.parse({
    ticket,
    video: {
      site: 'web',
      videoId: `../${randomUUID()}`,
      metadataKey: `${folder}metadata.json`,
      files: [{ kind: 'media', key: `${folder}out.webm`, contentType: 'video/webm', ...digest }],
      origin: { name: 'source' },
    },
    media: { duration: 1, width: 2, height: 2, videoCodec: 'vp9', audioCodec: null },
    processing: { video: 'copied', audio: null, settings: {}, check: {} },
  });
  return { job, digest, folder, ref: { ...job.video, version: 'v1' } };
}

describe.each([
  ['the same server', () => ({})],
  ['another server', () => ({ REPRISE_S3_STAGING_ENDPOINT: elsewhere.env.REPRISE_S3_ENDPOINT })],
])('with staging on %s', (_, settings) => {
  let storage;
  let staging;

  beforeAll(async () => {
    storage = await stack.run('storage', settings());
    staging = await new Bucket(new StagingSettings({ ...stack.env, ...settings() }).address).open();
  });
  afterAll(() => storage.stop());

  test('a staged video is moved whole, and described by its manifest', async () => {
    const { job, digest, folder, ref } = await stage(staging, randomBytes(17 * MIB));
    await stack.broker.publish(StoreVersion, job);

    // The manifest comes last, so the moment that it shows, the media must be there.
    const manifest = await until(() => stack.archiveBucket.findJson(archiveKeys.manifest(ref), Manifest), {
      intervalMs: 5,
    });
    expect(await stack.archiveBucket.digest(archiveKeys.file(ref, manifest.files[0].name))).toEqual(digest);
    expect(manifest).toMatchObject({
      metadata: { title: 'a/b <&> 歌' },
      song: { artist: 'A', title: 'B' },
      files: [digest],
    });
    await until(async () => (await keysIn(staging, folder)).length === 0);
  });

  test('a file that changed in staging is refused, and nothing of it is archived', async () => {
    const { job, ref } = await stage(staging, Buffer.from('as it was checked'));
    await staging.put(job.video.files[0].key, [Buffer.from('as it is now, bad')]);
    await stack.broker.publish(StoreVersion, job);

    await storage.says(/"code":"staging_damaged".*should hold 17 bytes with SHA-256/);
    expect(await keysIn(stack.archiveBucket, archiveKeys.video(ref))).toEqual([]);
  });

  test('a second attempt at a stored version changes nothing', async () => {
    const { job, ref } = await stage(staging, Buffer.from('first'));
    await stack.broker.publish(StoreVersion, job);
    const manifest = await until(() => stack.archiveBucket.findJson(archiveKeys.manifest(ref), Manifest));

    const again = await stage(staging, Buffer.from('second'));
    await stack.broker.publish(StoreVersion, {
      ...again.job,
      video: { ...again.job.video, videoId: ref.videoId },
    });
    await until(async () => (await keysIn(staging, again.folder)).length === 0);
    expect(await stack.archiveBucket.readJson(archiveKeys.manifest(ref), Manifest)).toEqual(manifest);
    expect(await keysIn(stack.archiveBucket, archiveKeys.video(ref))).toHaveLength(2);
  });
});

test('while the archive is full a video stays in staging, and it is stored once there is room', async () => {
  let isFull = true;
  const s3 = await flakyS3(elsewhere.env.REPRISE_S3_ENDPOINT, ({ method }) =>
    isFull && method === 'PUT' ? 'full' : undefined,
  );
  const storage = await stack.run('storage', {
    REPRISE_S3_ARCHIVE_ENDPOINT: s3.endpoint,
    REPRISE_REDELIVERY_DELAY_SECONDS: '0.5',
  });
  const { job, digest, ref } = await stage(stack.stagingBucket, randomBytes(MIB));
  await stack.broker.publish(StoreVersion, job);

  await storage.says(/may be full or down.*job failed; it will run again/);
  expect(await keysIn(elsewhere.archiveBucket)).toEqual([]);
  expect(await stack.stagingBucket.digest(job.video.files[0].key)).toEqual(digest);

  isFull = false;
  const { files } = await until(() => elsewhere.archiveBucket.findJson(archiveKeys.manifest(ref), Manifest));
  expect(await elsewhere.archiveBucket.digest(archiveKeys.file(ref, files[0].name))).toEqual(digest);
  await storage.stop();
  s3[Symbol.dispose]();
});
