// What becomes of a request, by what its site does.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { archiveKeys, Manifest } from '#libs/contracts';
import { clip } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { SIGNED_IN_COOKIES, StandIn } from '../support/stand-in/index.js';
import { publishYtDlp } from './wheel.js';

const index = mkdtempSync(join(tmpdir(), 'reprise-wheels-'));
let site, stack;

beforeAll(async () => {
  site = await StandIn.start();
  const pip = { PIP_NO_INDEX: '1', PIP_FIND_LINKS: index };
  stack = await startStack({
    env: { ...site.env, ...pip, REPRISE_FALLBACKS: 'ragtag', REPRISE_RETRY_LIMIT: '2' },
  });
});

afterAll(async () => {
  await Promise.all([stack?.stop(), site.close()]);
  rmSync(index, { recursive: true });
});

const api = async (path, options) => (await stack.api(`/api/v1${path}`, options)).body;
const changeDrip = (body) => api('/drip', { method: 'PATCH', body });
const rowOf = async ({ id }) =>
  (await stack.sql('SELECT * FROM intake.request WHERE video_id = $1', [id]))[0];

async function manifestOf(video) {
  const { version } = await rowOf(video);
  return stack.archiveBucket.readJson(
    archiveKeys.manifest({ site: video.site, videoId: video.id, version }),
    Manifest,
  );
}

/** Lets a waiting request's time come, and resolves when its next attempt has ended. */
async function whenItsTimeComes({ id }) {
  const [{ attempt }] = await stack.sql(
    'UPDATE intake.request SET next_try_at = now() WHERE id = $1 RETURNING attempt',
    [id],
  );
  await until(
    async () =>
      (await stack.sql('SELECT FROM intake.request WHERE id = $1 AND attempt > $2', [id, attempt]))[0],
  );
  return stack.settled(id);
}

describe('odd metadata', () => {
  test('an id like an option, and text that SQL and programs would choke on, are archived', async () => {
    const info = { tags: ['a\0b', '\ud800'], chapters: [{ start_time: 0, title: 'In\0tro\udc00' }] };
    const video = site.addVideo({ id: '-Zr7PHNAjJI', title: `42% a/b <&>\0\ud800${'歌'.repeat(100)}`, info });
    expect(await stack.archive(video.url)).toMatchObject({ state: 'archived' });
    expect(await api(`/videos/youtube/${video.id}`)).toMatchObject({
      title: `42% a/b <&>\ufffd${'歌'.repeat(100)}`,
      chapters: [{ title: 'Intro\ufffd' }],
    });
  });

  test('an info.json of only an id and a title, and a subtitle refused with 429, do not stop a video', async () => {
    const video = site.addVideo({
      uploadDate: null,
      duration: null,
      thumbnails: [],
      subtitles: { de: 429 },
    });
    expect(await stack.archive(video.url)).toMatchObject({ state: 'archived' });
    expect((await api('/videos?warning=subtitle_missing&sort=longest')).items).toMatchObject([
      { id: video.id, title: video.title, channel: null },
    ]);
  });

  test('a video with no real date, no length and an empty thumbnail is listed, with a frame for a thumbnail', async () => {
    const bare = {
      title: '.',
      duration: null,
      thumbnails: [Buffer.alloc(0)],
      uploadDate: '0000-00-00',
    };
    const video = site.addVideo(bare);
    expect(await stack.archive(video.url)).toMatchObject({ state: 'archived' });
    expect((await api('/videos?sort=newest')).items).toContainEqual(
      expect.objectContaining({
        id: video.id,
        title: '.',
        uploadDate: null,
        thumbnailUrl: expect.any(String),
      }),
    );
  });
});

describe('passing faults', () => {
  test("an answer with another video's id is tried again, up to the limit, and nothing is stored", async () => {
    const video = site.addVideo({ site: 'bilibili', info: { id: 'someoneElse' } });
    const request = await stack.archive(video.url);
    expect(request).toMatchObject({
      state: 'waiting',
      error: { message: expect.stringContaining('someoneElse') },
    });
    expect(await whenItsTimeComes(request)).toMatchObject({
      state: 'failed',
      error: { code: 'download_failed' },
    });
    expect(await api(`/videos/bilibili/${video.id}`)).toMatchObject({ code: 'not_found' });
  });

  test('one second of a ten-minute video is incomplete, and is not published', async () => {
    const video = site.addVideo({ duration: 600 });
    expect(await stack.archive(video.url)).toMatchObject({ state: 'waiting', error: { code: 'incomplete' } });
    expect(await api(`/videos/youtube/${video.id}`)).toMatchObject({ code: 'not_found' });
  });

  test('a premiere waits for its start and through its stream, without using up its retries', async () => {
    const video = site.addVideo({ refusal: 'premiere' });
    const request = await stack.archive(video.url);
    expect(request).toMatchObject({ state: 'waiting', error: { code: 'upcoming' } });
    expect((Date.parse(request.nextTryAt) - Date.now()) / 3_600_000).toBeCloseTo(2, 0);

    video.change({ refusal: undefined, liveStatus: 'is_live' }).hold();
    expect(await whenItsTimeComes(request)).toMatchObject({ state: 'waiting', error: { code: 'upcoming' } });
    expect(await rowOf(video)).toMatchObject({ attempt: 2, failures: 0 });
  });

  test('when 1080p is listed but keeps failing, 360p is kept and flagged for another try', async () => {
    const formats = [
      { file: await clip(), height: 360 },
      { file: 403, height: 1080 },
    ];
    const video = site.addVideo({ formats });
    expect(await whenItsTimeComes(await stack.archive(video.url))).toMatchObject({ state: 'archived' });
    expect((await manifestOf(video)).warnings).toEqual([
      {
        code: 'low_quality',
        message: expect.stringMatching(/listed 1080p, but gave only 360p/),
      },
    ]);
    const flagged = async () => (await api('/videos?warning=low_quality')).items.map(({ id }) => id);
    expect(await flagged()).toEqual([video.id]);

    video.change({ formats: [{ file: await clip(), height: 1080 }] });
    const { requestIds } = JSON.parse((await stack.cli(['videos', 'refetch', video.url, '--json'])).stdout);
    await stack.settled(requestIds[0], ['archived']);
    expect(await flagged()).toEqual([]);
  });
});

test('a video gone from YouTube comes from Ragtag, and its manifest says so', async () => {
  const video = site.addVideo({ refusal: 'gone' });
  site.ragtag.add(video.id, { mkv: await clip({ container: 'mkv' }) });
  expect(await stack.archive(video.url)).toMatchObject({ state: 'archived', title: `Kept ${video.id}` });
  expect((await manifestOf(video)).origin).toEqual({
    name: 'ragtag',
    url: `${site.base}/ragtag/watch?v=${video.id}`,
  });
});

test.each([
  ['bot', /youtube +0 .*not a bot/],
  ['throttled', /youtube +0 .*try again later/],
])('the refusal "%s" cools its whole site and no other, until an admin ends that', async (refusal, shown) => {
  const [refused, next] = [site.addVideo({ refusal }), site.addVideo({ refusal: 'geo' })];
  const request = await stack.archive(refused.url);
  expect(request).toMatchObject({ state: 'waiting', error: { code: 'rate_limited' } });
  const { id } = await stack.submit(next.url);
  const elsewhere = await stack.archive(site.addVideo({ site: 'bilibili', refusal: 'gone' }).url);
  expect([elsewhere.error.code, (await rowOf(next)).attempt]).toEqual(['gone', 0]);
  expect((await stack.cli(['drip'])).stdout).toMatch(shown);

  refused.change({ refusal: undefined });
  await api('/sites/youtube/resume', { method: 'POST' });
  expect(await stack.settled(request.id, ['archived'])).toMatchObject({ error: null });
  expect(await stack.settled(id)).toMatchObject({ state: 'failed' });
  expect(site.ragtag.searches).not.toContain(refused.id);
});

test('a members-only video is parked until cookies come, and they show nowhere', async () => {
  const video = site.addVideo({ refusal: 'members' });
  const request = await stack.archive(video.url);
  expect(request).toMatchObject({ state: 'parked', error: { code: 'needs_credentials' } });

  const { stdout } = await stack.cli(
    ['cookies', 'set', 'youtube', '-', '--json'],
    {},
    { input: SIGNED_IN_COOKIES },
  );
  expect(JSON.parse(stdout)).toMatchObject({ site: 'youtube', count: 2, requeued: 1 });
  expect(await stack.settled(request.id)).toMatchObject({ state: 'archived' });

  const info = (await api(`/videos/youtube/${video.id}`)).files.find(({ kind }) => kind === 'info');
  const shown = [stack.logs, await api('/cookies'), await api('/audit'), (await stack.api(info.url)).body];
  expect(JSON.stringify(shown)).not.toContain('stand-in-secret');
  await api('/cookies/youtube', { method: 'DELETE' });
  expect(await api('/cookies')).toEqual({ items: [] });
  expect(await stack.archive(site.addVideo({ refusal: 'age' }).url)).toMatchObject({ state: 'parked' });
});

test("the drip releases one video, then waits, while a person's request passes", async () => {
  await changeDrip({ paused: true });
  await stack.sql('UPDATE intake.drip SET last_release_at = NULL');
  const backlog = [site.addVideo({ refusal: 'geo' }), site.addVideo({ refusal: 'geo' })];
  const ids = [];
  await stack.sql(`INSERT INTO intake.site (site, cooling_until) VALUES ('youtube', 'tomorrow')
                   ON CONFLICT (site) DO UPDATE SET cooling_until = 'tomorrow'`);
  for (const { url } of backlog) ids.push((await stack.submit(url)).id);
  await api('/requests/changes', { body: { action: 'prioritise', ids, lane: 'backlog' } });
  await api('/sites/youtube/resume', { method: 'POST' });

  expect(await stack.archive(site.addVideo({ refusal: 'geo' }).url)).toMatchObject({ state: 'failed' });
  expect(await api('/drip')).toMatchObject({ backlog: 2, releasedToday: 0, nextRunAt: null });

  const jobs = [];
  stack.broker.connection.subscribe('reprise.work.download.>', {
    callback: (_, job) => jobs.push(job.json()),
  });
  await stack.cli(['drip', 'set', '--every', '3h', '--variance', '30m', '--bandwidth', '2M']);
  await changeDrip({ paused: false });
  await stack.settled(ids[0]);
  const { backlog: left, nextRunAt } = await api('/drip');
  expect([left, jobs]).toMatchObject([1, [{ videoId: backlog[0].id, bytesPerSecond: 1e6 }]]);
  expect(Math.abs((Date.parse(nextRunAt) - Date.now()) / 60_000 - 180)).toBeLessThan(35);

  await changeDrip({ intervalSeconds: 0 });
  expect(await stack.settled(ids[1])).toMatchObject({ state: 'failed' });
});

test('the daily cap holds the backlog until the next day', async () => {
  const { releasedToday } = await api('/drip');
  await changeDrip({ dailyCap: releasedToday + 1 });
  const [first, second] = [site.addVideo({ refusal: 'geo' }), site.addVideo({ refusal: 'geo' })];
  await api('/backlog', { body: { videos: [{ url: first.url }, { url: second.url }] } });
  await until(async () => (await rowOf(first)).state === 'failed');
  expect(await api('/drip')).toMatchObject({ backlog: 1, nextRunAt: expect.stringContaining('T00:00:00') });

  await stack.sql("UPDATE intake.drip SET last_release_at = last_release_at - interval '1 day'");
  await until(async () => (await rowOf(second)).state === 'failed');
});

test('yt-dlp is updated while running, and stays as it was when that fails', async () => {
  const { version } = await api('/ytdlp');
  expect(await api('/ytdlp/update', { method: 'POST' })).toMatchObject({
    code: 'unavailable',
    detail: expect.stringContaining(`${version} stays`),
  });

  await publishYtDlp(index, '2099.1.1');
  expect((await stack.cli(['update-ytdlp'])).stdout).toBe(`Updated yt-dlp from ${version} to 2099.1.1.\n`);
  expect((await stack.archive(site.addVideo().url)).error.message).toBe('refused by 2099.1.1.');
});

test('a pod on a clock updates as it starts, and an update reaches every pod', async () => {
  const env = { REPRISE_YTDLP_UPDATE_HOURS: '24', REPRISE_YTDLP_DIR: stack.folder.file('second-pod') };
  const pod = await stack.run('download', env);
  await pod.says(/"version":"2099.1.1".*updated yt-dlp/);

  await publishYtDlp(index, '2099.2.2');
  await api('/ytdlp/update', { method: 'POST' });
  const updated = /"version":"2099.2.2".*updated yt-dlp/;
  await Promise.all([pod.says(updated), stack.up.says(updated)]);
  expect(await api('/ytdlp')).toEqual({ version: '2099.2.2' });
  await pod.stop();
});
