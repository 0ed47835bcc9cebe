// What was downloaded is never given up, and a copy that fell short is not the last.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { flakyS3 } from '../../bench/chaos/flaky-s3.js';
import { keysIn } from '../archive/bucket-folder.js';
import { clip } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';

let site, s3, stack, transcode;
let refusalsLeft = 0;

beforeAll(async () => {
  site = await StandIn.start();
  s3 = await flakyS3(JSON.parse(process.env.SHARED_SERVERS).s3, ({ method, url }) =>
    method === 'PUT' && url.includes('/sources/') && refusalsLeft-- > 0 ? 'full' : undefined,
  );
  stack = await startStack({
    without: ['transcode'],
    env: {
      ...site.env,
      REPRISE_S3_ENDPOINT: s3.endpoint,
      REPRISE_RETRY_LIMIT: '4',
      REPRISE_STALL_SECONDS: '1',
      REPRISE_CHORE_SECONDS: '1',
    },
  });
});

afterAll(async () => {
  await Promise.all([stack?.stop(), site.close()]);
  s3[Symbol.dispose]();
});

const api = async (path, options) => (await stack.api(`/api/v1${path}`, options)).body;
const versionsOf = async ({ id }) => (await api(`/videos/youtube/${id}`)).versions;
const sourcesOf = ({ id }) => keysIn(stack.stagingBucket, `sources/${id}/`);
const rowOf = async ({ id }) => (await stack.sql('SELECT * FROM intake.request WHERE id = $1', [id]))[0];

async function startTranscode(env) {
  await transcode?.stop();
  transcode = stack.spawn(['run', 'transcode'], env);
  await transcode.says(/"msg":"started"/);
}

/** Brings a retry or an upgrade forward, and resolves when its attempt has ended. */
async function when(column, request) {
  const { attempt } = await rowOf(request);
  await stack.sql(`UPDATE intake.request SET ${column} = now() WHERE id = $1`, [request.id]);
  await until(async () => (await rowOf(request)).attempt > attempt);
  return stack.settled(request.id);
}

async function formats(...heights) {
  const format = async (height) => ({
    file: await clip({ width: height * 2, height }),
    width: height * 2,
    height,
  });
  return Promise.all(heights.map(format));
}

describe('with its source gone after the download', () => {
  test('a video is archived although the broker has lost its job', async () => {
    const video = site.addVideo();
    const request = await stack.submit(video.url);
    await until(
      async () => (await stack.jobsIn('transcode')) === 1 && (await stack.jobsIn('download')) === 0,
    );
    video.change({ refusal: 'gone' });
    await stack.broker.manager.streams.purge('WORK');
    await stack.broker.manager.streams.purge('KV_claims');
    await until(async () => (await rowOf(request)).attempt > 1);

    await startTranscode();
    expect(await stack.settled(request.id, ['archived'])).toMatchObject({ warnings: [] });
    expect(site.visitsTo(video)).toHaveLength(1);
    await until(async () => (await sourcesOf(request)).length === 0);
  });

  test('a video is archived although staging would not take it at first', async () => {
    const video = site.addVideo();

    refusalsLeft = 8;
    expect(await stack.archive(video.url)).toMatchObject({ state: 'archived' });
    expect([refusalsLeft < 0, site.visitsTo(video).length]).toEqual([true, 1]);
  });

  test('a failed request keeps its files, downloaded or uploaded, until it is asked for again or cancelled', async () => {
    await startTranscode({ REPRISE_TRANSCODE_MAX_SIDE: '16' });
    const [video, unwanted] = [site.addVideo(), site.addVideo()];
    const [fetched, cancelled, uploaded] = await Promise.all(
      [video.url, unwanted.url, await clip({ seed: 7 })].map((source) => stack.archive(source)),
    );
    for (const request of [fetched, cancelled, uploaded])
      expect(request).toMatchObject({ state: 'failed', error: { code: 'too_large' } });
    video.change({ refusal: 'gone' });

    expect(await sourcesOf(cancelled)).not.toEqual([]);
    await api(`/requests/${cancelled.id}/cancel`, { method: 'POST' });
    await until(async () => (await sourcesOf(cancelled)).length === 0);
    // A sweep has passed when this is gone.
    await stack.stagingBucket.putJson('sources/stray/version/run/copy.json', {});
    await until(async () => (await sourcesOf({ id: 'stray' })).length === 0);

    await startTranscode();
    expect(await stack.archive(video.url)).toMatchObject({ id: fetched.id, state: 'archived' });
    await api(`/requests/${uploaded.id}/retry`, { method: 'POST' });
    expect(await stack.settled(uploaded.id)).toMatchObject({ state: 'archived' });
  });

  test('a failed import that is asked for by its address is archived from its files', async () => {
    await startTranscode({ REPRISE_TRANSCODE_MAX_SIDE: '16' });
    const video = site.addVideo({ refusal: 'gone' });
    const folder = mkdtempSync(join(tmpdir(), 'reprise-import-'));
    writeFileSync(join(folder, 'a.webm'), readFileSync(await clip({ seed: 8 })));
    writeFileSync(
      join(folder, 'a.info.json'),
      JSON.stringify({ id: video.id, extractor_key: 'Youtube', title: 'Last copy' }),
    );
    await stack.cli(['import', folder]).finally(() => rmSync(folder, { recursive: true }));
    const [request] = await stack.sql('SELECT id FROM intake.request WHERE video_id = $1', [video.id]);
    expect(await stack.settled(request.id)).toMatchObject({ state: 'failed' });

    await startTranscode();
    expect(await stack.archive(video.url)).toMatchObject({ state: 'archived', title: 'Last copy' });
  });
});

describe('a download that was cut short', () => {
  beforeAll(() => transcode ?? startTranscode());

  test('is fetched again', async () => {
    const video = site.addVideo({ duration: 6 });
    const request = await stack.archive(video.url);
    expect(request).toMatchObject({ state: 'waiting', error: { code: 'incomplete' } });
    video.change({ file: await clip({ seconds: 6 }) });
    expect(await when('next_try_at', request)).toMatchObject({ state: 'archived', warnings: [] });
  });

  test('is archived with a warning if the source has gone meanwhile', async () => {
    const video = site.addVideo({ duration: 6 });
    const request = await stack.archive(video.url);
    video.change({ refusal: 'gone' });
    expect(await when('next_try_at', request)).toMatchObject({
      state: 'archived',
      warnings: [{ code: 'shorter_than_source' }],
    });
  });

  test('is archived from the longest of its tries, when none is whole', async () => {
    const video = site.addVideo({ duration: 20, file: await clip({ seconds: 6 }) });
    let request = await stack.archive(video.url);
    video.change({ file: await clip({ seconds: 1 }) });
    while (request.state === 'waiting') request = await when('next_try_at', request);
    expect(request).toMatchObject({ state: 'archived', warnings: [{ code: 'shorter_than_source' }] });
    expect((await versionsOf(video))[0].duration).toBeCloseTo(6, 0);
  });
});

describe('a site that withholds its better formats', () => {
  beforeAll(() => transcode ?? startTranscode());

  async function withholding() {
    const [poor, good] = await formats(36, 72);
    return {
      video: site.addVideo({ formats: [poor, { ...good, withheld: true }] }),
      whole: [poor, good],
    };
  }

  test('is tried again, then kept as it is, and upgraded by itself', async () => {
    const { video, whole } = await withholding();
    let request = await stack.archive(video.url);
    expect(request).toMatchObject({ state: 'waiting', error: { code: 'low_quality' } });
    expect(await when('next_try_at', request)).toMatchObject({ state: 'waiting' });
    expect((await sourcesOf(request)).filter((key) => key.endsWith('copy.json'))).toHaveLength(1);
    request = await when('next_try_at', request);
    expect(request).toMatchObject({ state: 'archived', warnings: [{ code: 'low_quality' }] });
    expect((await stack.cli(['add', '--wait', video.url])).stdout).toMatch(/warning, low_quality: .*36p/);
    expect((await api('/warnings')).items).toContainEqual({ code: 'low_quality', videos: 1 });
    expect((await rowOf(request)).upgrade_at - Date.now()).toBeGreaterThan(23 * 3_600_000);

    for (const refusal of [undefined, 'gone']) {
      video.change({ refusal });
      expect(await when('upgrade_at', request)).toMatchObject({
        state: 'archived',
        warnings: request.warnings,
      });
      expect(await versionsOf(video)).toHaveLength(1);
    }

    video.change({ refusal: undefined, formats: whole });
    expect(await when('upgrade_at', request)).toMatchObject({ state: 'archived', warnings: [] });
    expect(await versionsOf(video)).toMatchObject([{ height: 72 }, { height: 36 }]);
    expect((await rowOf(request)).upgrade_at).toBeNull();
    expect((await api('/warnings')).items).not.toContainEqual(
      expect.objectContaining({ code: 'low_quality' }),
    );
  });

  test('and then removes the video leaves the poorer copy in the archive', async () => {
    const { video } = await withholding();
    const request = await stack.archive(video.url);
    video.change({ refusal: 'gone' });
    expect(await when('next_try_at', request)).toMatchObject({
      state: 'archived',
      warnings: [{ code: 'low_quality' }],
    });
  });
});

describe('a higher cap', () => {
  beforeAll(() => transcode ?? startTranscode());

  test.each([
    ['this release', ''],
    ['release 0.1.0', 'UPDATE intake.request SET held = NULL'],
  ])('fetches a new version only if the cap limited the one that %s archived', async (_, forget) => {
    const video = site.addVideo({ formats: await formats(36, 72) });
    await stack.archive(video.url, { options: { maxHeight: 36 } });
    if (forget) await stack.sql(forget);
    const ask = (maxHeight) => stack.submit(video.url, { options: { maxHeight } });
    expect(await ask(36)).toMatchObject({ outcome: 'already_archived' });

    const raised = await ask(100);
    expect(raised.outcome).toBe('queued');
    await stack.settled(raised.id);
    expect(await versionsOf(video)).toMatchObject([{ height: 72 }, { height: 36 }]);
    expect(await ask(2160)).toMatchObject({ outcome: 'already_archived' });
  });

  test('holds when it is asked for while the video is on its way', async () => {
    const video = site.addVideo({ formats: await formats(36, 72) });
    const release = video.hold();
    await stack.submit(video.url, { options: { maxHeight: 36 } });
    await until(() => video.heldDownloads > 0);
    expect(await stack.submit(video.url)).toMatchObject({ outcome: 'already_queued' });
    release();
    await until(async () => (await versionsOf(video))?.[0].height === 72);
  });
});
