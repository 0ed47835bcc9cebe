import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { Bucket, MirrorSettings } from '#libs/object-store';
import { flakyS3 } from '../../bench/chaos/flaky-s3.js';
import { clip } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { keysIn } from './bucket-folder.js';
import {
  alarmsOf,
  bytesOf,
  caughtUp,
  contentsOf,
  copiesOf,
  flip,
  handleOn,
  held,
  SCRUBBING,
  walk,
} from './records.js';

let stack, archive, mirror, storage, proxy, settings;
let isDown = false;

async function restartStorage(env = {}) {
  await storage?.stop();
  storage = await stack.run('storage', { ...settings, ...env });
}

async function expectSidesAlike() {
  await caughtUp(stack);
  expect(await contentsOf(mirror)).toEqual(await contentsOf(archive));
}

async function mirrored(id: string) {
  const video = await held(stack, id);
  await video.edit({ tags: ['first'] });
  await caughtUp(stack);
  return video;
}

beforeAll(async () => {
  stack = await startStack({ only: ['intake', 'transcode', 'catalog', 'web'] });
  archive = stack.archiveBucket;
  proxy = await flakyS3(stack.env.REPRISE_S3_ENDPOINT, () => (isDown ? 'full' : undefined));
  const bucket = { REPRISE_S3_MIRROR_BUCKET: `${stack.env.REPRISE_S3_ARCHIVE_BUCKET}-mirror` };
  settings = { ...bucket, REPRISE_S3_MIRROR_ENDPOINT: proxy.endpoint };
  mirror = new Bucket(new MirrorSettings({ ...stack.env, ...bucket }).address);
});
afterAll(async () => {
  await stack?.stop();
  proxy?.[Symbol.dispose]();
});

describe('a mirror in a bucket', () => {
  test('catches up with an archive that is older than it, tombstones too', async () => {
    storage = await stack.run('storage');
    const [hidden, , buried] = await Promise.all(['hidden', 'plain', 'buried'].map((id) => held(stack, id)));
    await hidden.edit({ hidden: true, tags: ['歌枠'] });
    await buried.purge();
    expect(await copiesOf(stack)).toEqual({ videos: 2, oneCopy: 2, halted: null, mirror: null });

    // As release 0.1.0 left its catalog.
    await stack.sql('DELETE FROM catalog.manifests; DELETE FROM catalog.folders');
    await restartStorage();
    await until(async () => (await copiesOf(stack)).oneCopy === 0);
    await expectSidesAlike();
    expect(await stack.cli(['mirror'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('two copies'),
    });
  });

  test('holds nothing up while it is down, and then gets what it missed', async () => {
    const doomed = await mirrored('doomed');
    isDown = true;
    expect(await stack.archive(await clip())).toMatchObject({ state: 'archived' });
    await doomed.purge();
    // With its tombstone lifted, only the list of purged versions says that its files must go.
    await stack.api('/api/v1/trash/web/doomed/restore', { method: 'POST' });

    expect(await walk(stack, 'verify')).toEqual(['missing mirror videos/']);
    const problem = expect.stringContaining('cannot be used');
    expect(await copiesOf(stack)).toMatchObject({ videos: 3, oneCopy: 1, mirror: { behind: 2, problem } });
    const metrics = await (await fetch(`${storage.url}/metrics`)).text();
    expect(metrics).toMatch(
      /^reprise_videos_with_one_copy 1$[^]*^reprise_bucket_usable\{side="mirror"\} 0$/m,
    );
    expect((await fetch(`${storage.url}/readyz`)).status).toBe(200);

    isDown = false;
    await expectSidesAlike();
    expect(await keysIn(mirror, doomed.folder)).toEqual([doomed.state]);
    expect(await copiesOf(stack)).toMatchObject({ oneCopy: 0, mirror: { problem: null } });
  });

  test('is never given damage', async () => {
    isDown = true;
    const video = await held(stack, 'rotten');
    await flip(archive, video.media);
    isDown = false;
    await video.edit({ tags: ['due'] });

    await until(async () => (await video.read()).verification?.damaged.includes(video.media));
    expect(await caughtUp(stack)).toMatchObject({ oneCopy: 1 });
    expect(await keysIn(mirror, video.folder)).toEqual([video.state, video.manifest, video.thumbnail]);
    await video.purge();
    await expectSidesAlike();
  });

  test('and the archive mend each other, file by file', async () => {
    const [crossed, gone, unmirrored, rolled] = await Promise.all(
      ['crossed', 'gone', 'unmirrored', 'rolled'].map(mirrored),
    );
    const older = await bytesOf(mirror, rolled.state);
    await rolled.edit({ hidden: true });
    await caughtUp(stack);
    const files = async (bucket) =>
      Object.entries(await contentsOf(bucket)).filter(([key]) => !key.endsWith('state.json'));
    const whole = await files(archive);

    await Promise.all([
      flip(archive, crossed.media),
      flip(mirror, crossed.thumbnail),
      flip(mirror, crossed.manifest, 99),
    ]);
    await Promise.all([archive.removeFolder(gone.folder), mirror.remove([unmirrored.media])]);
    await Promise.all([archive, mirror].map((bucket) => bucket.put(rolled.state, [older])));

    const findings = [
      `damaged archive ${crossed.media}`,
      `damaged archive ${rolled.state}`,
      `damaged mirror ${crossed.manifest}`,
      `damaged mirror ${crossed.thumbnail}`,
      `damaged mirror ${rolled.state}`,
      `missing archive ${gone.state}`,
      `missing archive ${gone.manifest}`,
      `missing mirror ${unmirrored.media}`,
    ];
    expect(await walk(stack, 'verify', { deep: true })).toEqual(findings);
    expect(await caughtUp(stack)).toMatchObject({ oneCopy: 2 });

    const { code, stdout } = await stack.cli(['verify', '--repair']);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/damaged in the mirror: .*\n.*\n {2}mended: Copied from the archive/),
    ]);
    await expectSidesAlike();
    expect(await files(archive)).toEqual(whole);
    expect((await rolled.read()).visibility).toBe('hidden');
    expect(await copiesOf(stack)).toMatchObject({ oneCopy: 0 });
  });

  test('does not mend with a copy that turns out to be damaged too', async () => {
    const video = await mirrored('both');
    await Promise.all([archive.remove([video.media]), flip(mirror, video.media)]);
    expect(await walk(stack, 'verify', { repair: true })).toEqual([
      `damaged mirror ${video.media} impossible`,
      `missing archive ${video.media} impossible`,
    ]);
    expect(await archive.stat(video.media)).toBeUndefined();
    await video.purge();
    await expectSidesAlike();
  });

  test('is scrubbed with the archive, and the scrub mends both', async () => {
    const video = await mirrored('scrubbed');
    const alarms = alarmsOf(stack);
    await Promise.all([flip(mirror, video.media), archive.remove([video.thumbnail])]);
    await restartStorage(SCRUBBING);
    await until(async () => (await video.read()).verification);
    await restartStorage();

    await expectSidesAlike();
    expect((await bytesOf(mirror, video.media)).toString()).toBe('media of scrubbed');
    expect(alarms).toMatchObject([{ keys: [video.thumbnail], keysInMirror: [video.media] }]);
  });

  test('is filled no faster than its limit', async () => {
    await restartStorage({ REPRISE_MIRROR_MB_PER_SECOND: '1' });
    const startedAt = performance.now();
    const videos = await Promise.all(
      ['one', 'two'].map((id) => held(stack, id, { media: randomBytes(1e6) })),
    );
    await videos[0].edit({ tags: ['due'] });
    await caughtUp(stack);
    expect(performance.now() - startedAt).toBeGreaterThan(1_900);
    await Promise.all(videos.map(({ purge }) => purge()));
  });
});

describe('a mirror in a folder', () => {
  async function everything() {
    const { items } = (await stack.api('/api/v1/videos?visibility=any')).body;
    return items.map((video) => JSON.stringify(video).replaceAll(stack.url, '')).sort();
  }
  let folder;

  beforeAll(async () => {
    folder = stack.folder.file('second-disk');
    settings = { REPRISE_MIRROR_DIR: folder };
    mirror = new Bucket(new MirrorSettings({ ...stack.env, ...settings }).address);
    await restartStorage();
  });

  test('is another mirror, and is filled anew', async () => {
    expect(await stack.cli(['mirror', '--wait'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(folder),
    });
    await expectSidesAlike();
  });

  test('is not written to while its disk is not mounted, unless the admin says that it is lost', async () => {
    renameSync(folder, `${folder}.away`);
    mkdirSync(folder);
    await handleOn(stack, 'plain').edit({ tags: ['while away'] });
    await storage.says(/Much of the mirror has vanished/);
    expect(await walk(stack, 'verify', { repair: true })).toEqual(['missing mirror videos/']);
    const { videos, oneCopy } = await copiesOf(stack);
    expect([oneCopy, readdirSync(folder)]).toEqual([videos, []]);

    expect(await stack.cli(['verify', '--repair', '--force'])).toMatchObject({ code: 0 });
    await expectSidesAlike();
  });

  test('fills an archive that is lost, once the admin says that it is', async () => {
    const files = await contentsOf(archive);
    await archive.removeFolder('');
    expect(await stack.cli(['verify', '--repair'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(await keysIn(archive)).toEqual([]);

    expect(await stack.cli(['verify', '--repair', '--force'])).toMatchObject({ code: 0 });
    expect(await contentsOf(archive)).toEqual(files);
  });

  test('and a backup bring everything back when the bucket and the database are lost together', async () => {
    const { key } = (await stack.api('/api/v1/keys', { body: { name: 'bot', role: 'queuer' } })).body;
    const backup = stack.folder.file('backup.gz');
    expect(await stack.cli(['backup', backup])).toMatchObject({ code: 0 });
    await handleOn(stack, 'plain').edit({ hidden: true });
    await caughtUp(stack);
    const [videos, files] = [await everything(), await contentsOf(archive)];

    await Promise.all([storage.stop(), stack.up.stop()]);
    await archive.removeFolder('');
    await stack.sql('DROP SCHEMA intake, catalog, web CASCADE');
    await stack.start({ only: ['intake', 'storage', 'catalog', 'web'], env: settings });

    expect(await stack.cli(['restore', backup])).toMatchObject({ code: 0 });
    expect(await stack.cli(['verify', '--repair'])).toMatchObject({ code: 0 });
    expect([await everything(), await contentsOf(archive)]).toEqual([videos, files]);
    expect(await handleOn(stack, 'crossed').play()).toBe('media of crossed');
    expect((await stack.api('/api/v1/session', { key })).body.caller).toMatchObject({ name: 'bot' });
    expect((await stack.api('/api/v1/trash?stage=purged')).body.items).toContainEqual(
      expect.objectContaining({ videoId: 'buried' }),
    );
    expect(await caughtUp(stack)).toMatchObject({ oneCopy: 0 });
  });

  test('is itself a whole archive', async () => {
    const videos = await everything();
    await stack.up.stop();
    await stack.sql('DROP SCHEMA intake, catalog, web CASCADE');
    const server = new URL(stack.env.REPRISE_S3_ENDPOINT).origin;
    const asArchive = {
      REPRISE_S3_ON_DISK: `${server}=${stack.folder.path}`,
      REPRISE_S3_ARCHIVE_BUCKET: 'second-disk',
    };
    await stack.start({ env: { ...asArchive, REPRISE_MIRROR_DIR: '' } });

    expect(await walk(stack, 'rebuild')).toEqual([]);
    expect(await walk(stack, 'verify', { deep: true })).toEqual([]);
    expect(await everything()).toEqual(videos);
  });
});
