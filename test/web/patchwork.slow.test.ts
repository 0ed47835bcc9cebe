import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { channelId, shelve } from '../catalog/shelve.js';
import { clip, picture } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { issueKeys } from './clients.js';

let stack: Stack;
let keys;

beforeAll(async () => {
  const env = { REPRISE_PUBLIC: 'true', REPRISE_INBOX_QUIET_SECONDS: '0.5', REPRISE_LEASES_PER_WORKER: '3' };
  stack = await startStack({ without: ['download'], env });
  keys = await issueKeys(stack);
});
afterAll(() => stack?.stop());

/** As Patchwork's clients call: the key in their own header, and any body as a form. */
const call = (path: string, key?: string, form?: string, headers = {}) =>
  stack.api(path, {
    key: null,
    body: form,
    headers: {
      ...(key && { 'X-AUTHENTICATION': key }),
      ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
      ...headers,
    },
  });
const get = async (path: string) => (await call(path)).body;
const watch = (id: string) => `https://www.youtube.com/watch?v=${id}`;
const next = (headers?: object) => call('/api/worker/next', keys.worker, undefined, headers);
const requestOf = async (id: string) =>
  (await stack.api('/api/v1/requests')).body.items.find(({ videoId }) => videoId === id);
const cancel = async (id: string) =>
  stack.api(`/api/v1/requests/${(await requestOf(id)).id}/cancel`, { body: {} });

describe('reading', () => {
  const CHANNEL = channelId('Yuki');
  const idOf = (n: number) => `video${String(n).padStart(6, '0')}`;

  beforeAll(async () => {
    const songs = Array.from({ length: 15 }, (_, n) => ({
      id: idOf(n),
      title: `歌 cover ${n}`,
      description: 'line\nline',
      channel: 'Yuki',
      uploadDate: `2024-01-${10 + n}`,
    }));
    await Promise.all(songs.map((song) => shelve(stack, song)));
  });

  test('a video is all strings, and a miss is 200 with `error`', async () => {
    expect(await get(`/api/video/${idOf(0)}`)).toEqual({
      video_id: idOf(0),
      title: '歌 cover 0',
      channel_name: 'Yuki',
      channel_id: CHANNEL,
      upload_date: '2024-01-10',
      description: 'line\nline',
    });
    const miss = { status: 200, body: { error: 'Video ID does not exist' } };
    for (const path of ['video', 'database/video_data', 'database/file_data']) {
      expect(await call(`/api/${path}/absent00001`)).toMatchObject(miss);
    }
  });

  test('a list comes in pages of 14, and its last page counts', async () => {
    const first = await get(`/api/channel/${CHANNEL}`);
    expect([first.pages, first.results.length, first.results[0].video_id]).toEqual([2, 14, idOf(14)]);
    expect((await get(`/api/channel/${CHANNEL}?page=2`)).results).toMatchObject([{ video_id: idOf(0) }]);
    expect(await get('/api/channel/UCnobody')).toEqual({ pages: 0, results: [] });
    expect((await get('/api/search/results?q=歌&page=2')).results).toHaveLength(1);
  });

  test.each([
    [`/api/channel_name?channel_id=${CHANNEL}`, { channel_name: 'Yuki' }],
    ['/api/channel_name?channel_id=UCnobody', { error: 'Channel ID does not exist' }],
    ['/api/search/channel?q=', { pages: 1, results: [{ channel_id: CHANNEL, channel_name: 'Yuki' }] }],
    ['/api/discover_channels', [{ channel_id: CHANNEL, romanized: 'Yuki' }]],
    ['/api/random_video', { channel_id: CHANNEL }],
    ['/api/discover_videos?count=3', Array(3).fill({ channel_name: 'Yuki' })],
    ['/api/recently_archived', Array(6).fill({ channel_name: 'Yuki' })],
    ['/api/daily_featured_videos', Array(2).fill({ channel_name: 'Yuki' })],
    [`/api/database/video_data/${idOf(1)}`, { channel: 'Yuki', file_ext: 'webm', file_size_units: 'MB' }],
    [`/api/database/file_data/${idOf(1)}`, { video_id: idOf(1), file_type: 'webm' }],
    ['/api/storage/status', { number_of_files: 15, number_of_channels: 1, units: 'MB' }],
  ])('%s', async (path, expected) => {
    expect(await get(path)).toMatchObject(expected);
  });

  test('an exact match takes no near one', async () => {
    const match = (title: string) => call('/api/exact_match', undefined, `title=${title}&channel_name=Yuki`);
    expect((await match('歌 cover 1')).body).toEqual({ video_id: idOf(1) });
    expect(await match('歌 cover')).toMatchObject({ status: 404, body: { error: expect.any(String) } });
  });
});

describe('queueing', () => {
  const queue = (form: string, key = keys.queuer) => call('/api/worker/queue', key, form);

  test('takes what the userscript, the crawler and curl send, as one request', async () => {
    const replies = [
      await queue(`url=${watch('queued00001')}&list=PL0123456789ab&t=4s`),
      await queue('url=https://www.youtube.com/watch?app=desktop&v=queued00001'),
      await queue(`url=${encodeURIComponent('https://youtube.com/watch?v=queued00001')}&mode=0`),
      await queue(JSON.stringify({ url: watch('queued00001'), mode: 0 })),
    ];
    expect(replies.map(({ status, body }) => `${status} ${body}`)).toEqual([
      '200 OK',
      ...Array(3).fill('200 Already queued'),
    ]);
    await cancel('queued00001');
  });

  test('refuses with `error`, and never deletes', async () => {
    const url = `url=${watch('queued00002')}`;
    for (const [reply, status] of [
      [await queue(url, null), 401],
      [await queue(url, keys.worker), 403],
      [await queue(`${url}&mode=2`), 400],
      [await queue('url=nonsense'), 400],
    ]) {
      expect(reply).toMatchObject({ status, body: { error: expect.any(String) } });
      expect(reply.headers.get('access-control-allow-origin')).toBe('*');
    }
  });

  test("lets other sites' pages send the key here, and not to our own API", async () => {
    const preflight = (path: string) => stack.api(path, { key: null, method: 'OPTIONS' });
    const { status, headers } = await preflight('/api/worker/queue');
    expect([status, headers.get('access-control-allow-headers')]).toEqual([
      204,
      expect.stringMatching(/x-authent/),
    ]);
    expect((await preflight('/api/v1/requests')).headers.has('access-control-allow-origin')).toBe(false);
  });
});

describe('an outside worker', () => {
  const drop = (path: string, content: string | Buffer) =>
    stack.stagingBucket.put(`inbox/VTuber Covers Archive/${path}`, [Buffer.from(content)]);
  const inbox = async () => {
    const found = [];
    for await (const { key } of stack.stagingBucket.list('inbox/')) found.push(key.replace(/.*\//, ''));
    return found;
  };
  const lapse = (id: string) =>
    stack.sql('UPDATE intake.lease SET until = now() WHERE request_id = $1', [id]);

  test('has one status, which anyone may read', async () => {
    await call('/api/worker/heartbeat', keys.worker, 'name=Pi&status=Starting+up+archival');
    expect((await call('/api/worker/heartbeat', keys.worker, 'name=Pi&status=Idle')).body).toBe('OK');
    expect((await get('/api/status')).workers).toMatchObject([{ name: 'Pi', status: 'Idle' }]);
  });

  test('gets each request once, as a rebuilt address, up to its limit', async () => {
    expect((await next()).status).toBe(204);
    const ids = ['lease000001', 'lease000002', 'lease000003', 'lease000004'];
    await stack.submit('http://127.0.0.1/not-for-a-shell;.mp4');
    await stack.submit(watch('ruled000001'));
    await stack.sql(`UPDATE intake.request SET rules = '[{}]' WHERE video_id = 'ruled000001'`);
    for (const id of ids) await stack.submit(`https://youtu.be/${id}?si=$(x)`);

    expect((await stack.api('/api/worker/next', { method: 'HEAD' })).status).toBe(204);
    expect((await next({ accept: 'application/json' })).body).toEqual({ next_video: watch(ids[0]), mode: 1 });
    const rest = await Promise.all([next(), next(), next()]);
    expect(rest.map(({ body }) => String(body)).sort()).toEqual(['', watch(ids[1]), watch(ids[2])]);
    expect(await requestOf(ids[0])).toMatchObject({ state: 'downloading' });
    await cancel(ids[3]);
  });

  test("ends its lease by leaving files in the inbox, in Patchwork's layout", async () => {
    const id = 'lease000001';
    const info = { id, extractor: 'youtube', title: 'From afar', channel: 'Yuki', view_count: 7 };
    await drop(`captions/${id}/${id}.en.vtt`, 'WEBVTT\n\n00:00.000 --> 00:01.000\nhello\n');
    await drop(`metadata/${id}.info.json`, JSON.stringify(info));
    await drop(`thumbnails/${id}.jpg`, await readFile(await picture()));
    await drop(`${id}.webm`, await readFile(await clip()));

    expect(await stack.settled((await requestOf(id)).id)).toMatchObject({
      state: 'archived',
      requestedBy: 'admin',
    });
    const { body: video } = await stack.api(`/api/v1/videos/youtube/${id}`);
    expect(video).toMatchObject({ title: 'From afar', versions: [{ origin: { name: 'worker' } }] });
    expect(video.files.map(({ kind }) => kind).sort()).toEqual(['info', 'media', 'subtitle', 'thumbnail']);
    expect(await get(`/api/database/video_data/${id}`)).toMatchObject({ view_count: 7, file_ext: 'webm' });
    expect(await inbox()).toEqual([]);
  });

  test('cannot revive a cancelled request, and its files are not thrown away', async () => {
    await cancel('lease000002');
    await drop('lease000002.webm', await readFile(await clip()));
    await until(() => stack.logs.includes('left in the inbox: Its request has been cancelled.'));
    expect(await requestOf('lease000002')).toMatchObject({ state: 'cancelled' });
    expect(await inbox()).toEqual(['lease000002.webm']);
  });

  test('loses a request that it keeps too long, though late files still count, and are checked', async () => {
    const { id } = await requestOf('lease000003');
    await lapse(id);
    expect(await stack.settled(id, ['queued'])).toMatchObject({ priority: -1 });
    await drop('lease000003.webm', 'not a video');
    expect(await stack.settled(id)).toMatchObject({ state: 'failed', error: { code: 'bad_media' } });
  });
});
