import { randomUUID } from 'node:crypto';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { seal, writeRecord } from '#libs/archive-records';
import { archiveKeys, ReindexVideo, stagingFolders, StoreVersion, VideoMetadata } from '#libs/contracts';
import { Claims } from '#libs/messaging';
import { flakyS3 } from '../../bench/chaos/flaky-s3.js';
import { store } from '../catalog/shelve.js';
import { startStack, until } from '../support/stack.js';
import { keysIn } from './bucket-folder.js';
import {
  alarmsOf,
  bytesOf,
  contentsOf,
  copiesOf,
  flip,
  handleOn,
  held,
  rewrite,
  SCRUBBING,
  walk,
} from './records.js';

let stack, bucket, alarms, storage, catalog, gate;
/** While this is set, a read of a staged thumbnail waits for it. */
let barrier;

const startStorage = async (env = {}) =>
  (storage = await stack.run('storage', { REPRISE_S3_STAGING_ENDPOINT: gate.endpoint, ...env }));
const restartStorage = (env?) => storage.stop().then(() => startStorage(env));

beforeAll(async () => {
  stack = await startStack({ only: ['intake', 'web'] });
  bucket = stack.archiveBucket;
  alarms = alarmsOf(stack);
  gate = await flakyS3(stack.env.REPRISE_S3_ENDPOINT, ({ method, url }) =>
    method === 'GET' && url.endsWith('.jpg') ? barrier?.() : undefined,
  );
  [catalog] = await Promise.all([stack.run('catalog'), startStorage()]);
});
afterEach(async () => {
  await until(async () => (await stack.jobsIn('storage')) + (await stack.jobsIn('catalog')) === 0);
  await bucket.removeFolder('videos/');
  await stack.sql('DELETE FROM catalog.videos; DELETE FROM catalog.folders');
  alarms.length = 0;
});
afterAll(async () => {
  await stack?.stop();
  gate?.[Symbol.dispose]();
});

describe('a manifest', () => {
  test.each([
    ['with a bad byte', 'damaged', (key) => flip(bucket, key)],
    ['with one letter changed', 'damaged', (key) => rewrite(bucket, key, 'Evening', 'Evenink')],
    ['that is missing', 'missing', (key) => bucket.remove([key])],
  ])('%s is reported, costs no video, and is written again as it was', async (name, problem, harm) => {
    const id = name.replaceAll(' ', '-');
    const video = await held(stack, id, { title: 'Evening stream' });
    const whole = await bytesOf(bucket, video.manifest);
    await harm(video.manifest);

    const finding = `${problem} archive ${video.manifest}`;
    expect(await walk(stack, 'verify')).toEqual([finding]);
    expect(await walk(stack, 'rebuild')).toEqual([finding]);
    expect([(await video.read()).title, await video.play()]).toEqual(['Evening stream', `media of ${id}`]);

    expect(await walk(stack, 'verify', { repair: true })).toEqual([`${finding} mended`]);
    expect(await bytesOf(bucket, video.manifest)).toEqual(whole);
    expect(await walk(stack, 'verify', { deep: true })).toEqual([]);
    expect(alarms.map(({ keys }) => keys)).toEqual([[video.manifest]]);
  });

  test('without a checksum is held against what the catalog first read', async () => {
    const manifest = await store(stack, { id: 'old', site: 'web', title: 'Evening' });
    const video = handleOn(stack, 'old');
    await bucket.putJson(video.manifest, manifest);
    await walk(stack, 'rebuild');
    await rewrite(bucket, video.manifest, 'Evening', 'Evenink');
    expect(await walk(stack, 'verify', { repair: true })).toEqual([
      `damaged archive ${video.manifest} mended`,
    ]);
    expect(JSON.parse(await bytesOf(bucket, video.manifest))).toEqual(manifest);
  });

  test('of which the catalog has no text, as after release 0.1.0, is put together from what it shows', async () => {
    const video = await held(stack, 'recalled', {
      title: 'Evening',
      channel: 'Moon',
      uploadDate: '2024-05-17',
    });
    const before = JSON.parse(await bytesOf(bucket, video.manifest));
    await stack.sql('DELETE FROM catalog.manifests; DELETE FROM catalog.folders');
    await bucket.remove([video.manifest]);

    expect(await walk(stack, 'verify', { repair: true })).toEqual([
      `missing archive ${video.manifest} mended`,
    ]);
    const { files, metadata, media } = before;
    expect(JSON.parse(await bytesOf(bucket, video.manifest))).toMatchObject({ files, metadata, media });
  });

  test('that is lost with the database leaves files that a rebuild names', async () => {
    await store(stack, { id: 'bare', site: 'web' });
    const video = handleOn(stack, 'bare');
    await bucket.remove([video.manifest]);
    expect(await walk(stack, 'rebuild')).toEqual([`orphaned archive ${video.media}`]);
  });
});

describe("a hidden video's state", () => {
  test.each([
    ['lost', 'missing', (key) => bucket.remove([key])],
    ['older', 'damaged', (key, older) => bucket.put(key, [older])],
    ['edited', 'damaged', (key) => rewrite(bucket, key, '"hidden": true', '"hidden": false')],
  ])('that is %s leaves it hidden, with its tags', async (id, problem, harm) => {
    const video = await held(stack, id);
    await video.edit({ tags: ['first'] });
    const older = await bytesOf(bucket, video.state);
    await video.edit({ hidden: true, tags: ['kept'] });
    const newest = await bytesOf(bucket, video.state);
    const expectHidden = async () =>
      expect(await video.read()).toMatchObject({ visibility: 'hidden', tags: ['kept'] });

    await harm(video.state, older);
    const harmed = await contentsOf(bucket);
    await stack.broker.call(ReindexVideo, video);
    expect(await walk(stack, 'rebuild')).toEqual([`${problem} archive ${video.state}`]);
    expect(await walk(stack, 'verify', { deep: true })).toEqual([`${problem} archive ${video.state}`]);
    expect(await contentsOf(bucket)).toEqual(harmed);
    await expectHidden();

    await walk(stack, 'verify', { repair: true });
    expect(await bytesOf(bucket, video.state)).toEqual(newest);

    await harm(video.state, older);
    expect((await stack.api(`/api/v1/videos/web/${id}/check-source`, { method: 'POST' })).status).toBe(200);
    await held(stack, id, { version: 'v2' });
    await expectHidden();
    expect(await walk(stack, 'verify')).toEqual([]);
  });

  test('that is unreadable, with no copy anywhere, leaves it in the catalog and out of sight', async () => {
    await store(stack, { id: 'unknown', site: 'web' });
    const video = handleOn(stack, 'unknown');
    await bucket.put(video.state, [Buffer.from('{"hidden": t')]);
    expect(await walk(stack, 'rebuild')).toEqual([`damaged archive ${video.state}`]);
    expect((await video.read()).visibility).toBe('hidden');
  });

  test('that a later release wrote is never written over', async () => {
    const video = await held(stack, 'later');
    await writeRecord(bucket, video.state, seal({ format: 2 }));
    await expect(video.edit({ tags: ['a'] })).rejects.toThrow(/later release/);
    expect(await walk(stack, 'verify', { repair: true })).toEqual([
      `damaged archive ${video.state} impossible`,
    ]);
    expect((await bytesOf(bucket, video.state)).toString()).toBe(seal({ format: 2 }));
  });
});

test('a lost tombstone is written again, and files that were put back are purged again', async () => {
  const video = await held(stack, 'buried');
  const files = await contentsOf(bucket);
  await video.purge();
  await bucket.remove([video.state]);
  for (const [key, content] of Object.entries(files)) await bucket.put(key, [Buffer.from(content, 'latin1')]);

  expect(await walk(stack, 'rebuild')).toContain(`missing archive ${video.state}`);
  expect(await video.read()).toMatchObject({ code: 'not_found' });
  await walk(stack, 'verify', { repair: true });
  expect(await keysIn(bucket, 'videos/')).toEqual([video.state]);
});

describe('a version that is being stored', () => {
  async function staged(videoId: string) {
    const ticket = {
      requestId: randomUUID(),
      attempt: 1,
      lane: 'urgent',
      version: 'v2',
      profile: 'webm',
      options: {},
    };
    const folder = stagingFolders.attempt(ticket);
    const file = async (kind, name, contentType) => {
      const key = folder + name;
      return { kind, key, contentType, ...(await stack.stagingBucket.put(key, [Buffer.from(name)])) };
    };
    await stack.stagingBucket.putJson(`${folder}metadata.json`, VideoMetadata.parse({ title: videoId }));
    const files = [
      await file('media', 'a.webm', 'video/webm'),
      await file('thumbnail', 'a.jpg', 'image/jpeg'),
    ];
    return StoreVersion.schema.parse({
      ticket,
      video: {
        site: 'web',
        videoId,
        metadataKey: `${folder}metadata.json`,
        files,
        origin: { name: 'source' },
      },
      media: { duration: 1, width: 2, height: 2, videoCodec: 'vp9', audioCodec: null },
      processing: { video: 'copied', audio: null, settings: {}, check: {} },
    });
  }

  /** Resolves when the media is copied and the thumbnail is not, to what lets the copy go on. */
  async function halfCopy(job) {
    const release = await new Promise((reached) => {
      barrier = () => new Promise((resume) => reached(resume));
      void stack.broker.publish(StoreVersion, job);
    });
    barrier = undefined;
    return release;
  }
  const jobsDone = () => until(async () => (await stack.jobsIn('storage')) === 0);

  test('leaves no file when its video is purged meanwhile', async () => {
    const video = await held(stack, 'purged');
    const release = await halfCopy(await staged('purged'));
    await video.purge();
    release();
    await jobsDone();
    expect(await keysIn(bucket, 'videos/')).toEqual([video.state]);
  });

  test('leaves no file when it is cancelled, even if the worker that began it is dead', async () => {
    const job = await staged('cancelled');
    await bucket.put(archiveKeys.file({ ...job.video, version: 'v2' }, 'media.webm'), [Buffer.from('begun')]);
    await new Claims(stack.broker).callOff(job.ticket);
    await stack.broker.publish(StoreVersion, job);
    await jobsDone();
    expect(await keysIn(bucket, 'videos/')).toEqual([]);
  });

  test('is indexed when it is cancelled between storing and indexing', async () => {
    await catalog.stop();
    const job = await staged('late');
    await stack.broker.publish(StoreVersion, job);
    await jobsDone();
    await new Claims(stack.broker).callOff(job.ticket);
    catalog = await stack.run('catalog');
    await until(async () => (await handleOn(stack, 'late').read()).title === 'late');
    expect(await walk(stack, 'verify')).toEqual([]);
  });
});

describe('the chores', () => {
  const ids = ['a', 'b', 'c', 'd', 'e'];

  test('pass five unreadable states, tell of each once, and go on to the other sources', async () => {
    const videos = await Promise.all(
      ids.map((id) => held(stack, id, { state: { revision: 1, hidden: true } })),
    );
    for (const { state } of videos) await bucket.put(state, [Buffer.from('{')]);
    const behind = await held(stack, 'behind', { archivedAt: '2025-06-01T00:00:00.000Z' });

    await restartStorage({ REPRISE_CHORE_SECONDS: '0.2', REPRISE_SCRUB_DAYS: '0' });
    for (const video of [behind, ...videos]) await until(async () => (await video.read()).source.checkedAt);
    expect(alarms.map(({ videoId }) => videoId).sort()).toEqual(ids);
    for (const video of videos) expect((await video.read()).visibility).toBe('hidden');
    await restartStorage();
  });

  test('change nothing while the disk is not mounted, tell the admin, and go on once it is', async () => {
    const videos = await Promise.all(ids.map((id) => held(stack, `disk-${id}`)));
    const files = await contentsOf(bucket);
    await bucket.removeFolder('videos/');

    await restartStorage(SCRUBBING);
    await storage.says(/Much of the archive has vanished: 5 of the 5/);
    for (const [action, options] of [['verify'], ['verify', { repair: true }], ['rebuild']])
      await expect(walk(stack, action, options)).rejects.toThrow(/409 .*If its disk is not mounted/);
    await expect(videos[0].edit({ hidden: true })).rejects.toThrow(/not mounted/);
    expect(await copiesOf(stack)).toMatchObject({
      videos: 5,
      halted: expect.stringContaining('not mounted'),
    });
    expect(await (await fetch(`${storage.url}/metrics`)).text()).toContain(
      'reprise_bucket_usable{side="archive"} 0',
    );
    expect([await keysIn(bucket, 'videos/'), alarms]).toEqual([[], []]);

    // A disk comes back in one instant, which these writes do not.
    await storage.stop();
    for (const [key, content] of Object.entries(files))
      await bucket.put(key, [Buffer.from(content, 'latin1')]);
    await startStorage(SCRUBBING);
    for (const video of videos)
      await until(async () => (await video.read()).verification?.damaged.length === 0);
    await restartStorage();
  });
});
