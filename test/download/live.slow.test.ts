import { afterAll, beforeAll } from '@jest/globals';
import type { Browser, Page } from 'playwright-core';
import { archiveKeys, RequestView } from '#libs/contracts';
import { isKind } from '#libs/formats';
import { type Footage, LiveStream, makeFootage } from '../../bench/harness/live-stream.js';
import { describeInBrowser, launchBrowser } from '../support/browser.js';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { StandIn, type StandInVideo } from '../support/stand-in/index.js';
import { type TwitchChannel, twitchRoutes } from '../support/stand-in/twitch.js';
import { pauseAt, playing, startedAt } from '../ui/player.js';
import { button, expectText, link } from '../ui/site.js';

const LIMIT_SECONDS = 18;
const SETLIST = 'Setlist\n0:02 Paper Boat / 灯台守\n0:07 Night Pier / The Gulls';
const LIVE = { options: { live: true } };

let site: StandIn;
let stack: Stack;
let footage: Footage;
let recorder: Awaited<ReturnType<Stack['run']>>;
const streams: LiveStream[] = [];

beforeAll(async () => {
  [site, footage] = await Promise.all([StandIn.start(), makeFootage(24)]);
  const env = {
    ...site.env,
    REPRISE_ACK_WAIT_SECONDS: '5',
    REPRISE_CHECK_MINUTES: '0.05',
    REPRISE_RECORDING_MAX_HOURS: String(LIMIT_SECONDS / 3_600),
    REPRISE_RECORDING_SLOTS: '0',
  };
  stack = await startStack({ env });
  recorder = await startRecorder();
});

afterAll(async () => {
  await stack?.stop();
  await site?.close();
  for (const stream of streams) stream[Symbol.dispose]();
});

const startRecorder = () =>
  stack.run('download', { REPRISE_RECORDING_SLOTS: '12', REPRISE_DOWNLOAD_SLOTS: '0' });
const requestOf = (id: string) => stack.client.get(`/requests/${id}`, RequestView);
const archived = (id: string) => stack.settled(id, ['archived']);
const gapsOf = ({ warnings }: RequestView) =>
  warnings.filter(({ code }) => code === 'recording_gap').map(({ message }) => message);

async function onAir(seconds: number, windowSeconds?: number) {
  const stream = await LiveStream.start(footage, windowSeconds);
  streams.push(stream);
  return stream.air(seconds);
}

function recorded(id: string, seconds: number) {
  return until(async () => {
    const request = await requestOf(id);
    if (request.recordedSeconds === seconds) return true;
    throw new Error(JSON.stringify(request));
  });
}

async function videoOf({ site: name, videoId }: RequestView) {
  return (await stack.api(`/api/v1/videos/${name}/${videoId}`)).body;
}

async function secondsOf(request: RequestView) {
  return Math.round((await videoOf(request)).duration);
}

function asYoutube(stream: LiveStream): Parameters<StandInVideo['change']>[0] {
  const formats = [
    {
      format_id: '160',
      vcodec: 'avc1.42c00a',
      acodec: 'none',
      width: 160,
      height: 90,
      url: stream.url('video'),
    },
    { format_id: '140', vcodec: 'none', acodec: 'aac', url: stream.url('audio') },
  ].map((format) => ({ ...format, file: 404, ext: 'mp4', segmentSeconds: 1 }));
  return { liveStatus: 'is_live', tab: 'streams', duration: null, formats };
}

test('a stream that is removed as it ends is archived whole, with its chat, though its recorder was killed', async () => {
  const stream = await onAir(4);
  const liveChat = [{ text: 'before', sentAt: Date.now() }];
  const video = site.addVideo({ ...asYoutube(stream), title: '歌枠', description: SETLIST, liveChat });
  const added = await stack.cli(['add', '--live', '--chat', '--json', video.url]);
  const [id = ''] = /[0-9a-f-]{36}/.exec(added.stdout) ?? [];
  const chatIsStaged = (text: string) =>
    until(async () => {
      for await (const { key } of stack.stagingBucket.list(`sources/${id}/`))
        if (
          key.includes('/chat/') &&
          (await (await stack.stagingBucket.read(key)).toArray()).join('').includes(text)
        )
          return true;
      return false;
    });
  await recorded(id, 4);
  await chatIsStaged('before');

  await recorder.stop('SIGKILL');
  stream.air(6);
  liveChat.push({ text: 'meanwhile', sentAt: Date.now() });
  recorder = await startRecorder();
  await recorded(id, 10);
  await chatIsStaged('meanwhile');
  stream.air(2);
  await recorded(id, 12);
  stream.state = 'removed';
  video.change({ refusal: 'private' });

  const request = await archived(id);
  expect(request).toMatchObject({ title: '歌枠', warnings: [] });
  expect(await secondsOf(request)).toBe(12);
  const [{ version, files }] = (await videoOf(request)).versions;
  const key = archiveKeys.file(
    { site: 'youtube', videoId: video.id, version },
    files.find(isKind('chat')).name,
  );
  const chat = (await (await stack.archiveBucket.read(key)).toArray()).join('');
  expect(chat.match(/before|meanwhile/g)).toEqual(['before', 'meanwhile']);
});

describeInBrowser('in the site', () => {
  let browser: Browser;
  let page: Page;

  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ baseURL: stack.url });
    page.setDefaultTimeout(90_000);
    await page.request.post('api/v1/session', { data: { key: stack.adminKey } });
  });
  afterAll(() => browser?.close());

  test('a search for a song of that stream opens at the song, with the chat', async () => {
    await page.goto('/search?q=night+pier');
    await link(page, '歌枠').click();
    await playing(page);
    expect(await startedAt(page)()).toBe(7);
    await pauseAt(page, 11.5);
    await expectText(page.getByRole('log'), 'before');
  });

  test('the queue shows the time recorded, and "Stop and keep" archives it', async () => {
    const { id } = await stack.submit((await onAir(3)).url('ts.m3u8'), LIVE);
    await page.goto('/admin/queue');
    await page.getByText('0:03 recorded').waitFor();
    await button(page, 'Stop and keep').click();
    expect(await secondsOf(await archived(id))).toBe(3);
  });
});

describe('a recording', () => {
  test.concurrent(
    'outwaits a stall, goes on when the numbering restarts, and ends with its playlist',
    async () => {
      const stream = await onAir(6);
      const { id } = await stack.submit(stream.url('ts.m3u8'), LIVE);
      await recorded(id, 6);
      stream.restart().air(2);
      await recorded(id, 8);
      stream.air(2).state = 'ended';

      const request = await archived(id);
      expect(gapsOf(request)).toEqual([expect.stringContaining('started anew after 0:00:06')]);
      expect(await secondsOf(request)).toBe(10);
    },
  );

  test.concurrent(
    'names a segment that was refused, and is replaced by the whole video once that is offered',
    async () => {
      const stream = await onAir(8);
      stream.refused.add(3);
      const video = site.addVideo(asYoutube(stream));
      const { id } = await stack.submit(video.url, LIVE);
      await recorded(id, 7);
      video.change({
        liveStatus: 'was_live',
        formats: undefined,
        file: await clip({ seconds: 8 }),
        duration: 8,
      });
      expect(gapsOf(await archived(id))).toEqual(['About 1 s are missing after 0:00:03.']);

      const due =
        'UPDATE intake.request SET upgrade_at = now() WHERE id = $1 AND upgrade_at IS NOT NULL RETURNING 1';
      expect(await stack.sql(due, [id])).toHaveLength(1);
      await until(async () => (await videoOf(await requestOf(id))).versions.length === 2);
      expect((await archived(id)).warnings).toEqual([]);
    },
  );

  test.concurrent('is archived as it is by "stop and keep"', async () => {
    const stream = await onAir(5);
    const { id } = await stack.submit(stream.url('video.m3u8'), LIVE);
    await recorded(id, 5);
    expect((await stack.cli(['stop', id])).code).toBe(0);

    const request = await archived(id);
    expect(request.warnings).toContainEqual({
      code: 'shorter_than_source',
      message: expect.stringContaining('stopped'),
    });
    expect(await secondsOf(request)).toBe(5);
    expect((await stack.api(`/api/v1/requests/${id}/stop`, { method: 'POST' })).status).toBe(409);
  });

  test.concurrent('is archived at the length limit, and says that it joined late', async () => {
    const stream = await onAir(24, 20);
    const request = await archived((await stack.submit(stream.url('ts.m3u8'), LIVE)).id);
    expect(request.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('The start is missing'),
      expect.stringContaining('limit of 0.005 hours'),
    ]);
    expect(await secondsOf(request)).toBe(LIMIT_SECONDS);
  });

  test.concurrent('waits for a Twitch channel, and leaves its address free for the next stream', async () => {
    const channel: TwitchChannel = { name: 'singer' };
    site.routes.unshift(...twitchRoutes(channel));
    const { id } = await stack.submit('https://www.twitch.tv/singer', LIVE);
    const waiting = await stack.settled(id);
    expect(waiting).toMatchObject({ state: 'waiting', error: { code: 'upcoming' } });
    expect(Date.parse(waiting.nextTryAt ?? '')).toBeLessThanOrEqual(Date.now() + 15_000);

    const stream = await onAir(3);
    channel.stream = { id: '4001', title: 'Karaoke night', playlist: stream.url('ts.m3u8') };
    await recorded(id, 3);
    stream.state = 'ended';
    expect(await archived(id)).toMatchObject({ site: 'twitch', videoId: '4001', title: 'Karaoke night' });

    channel.stream = undefined;
    const next = await stack.submit('https://www.twitch.tv/singer', LIVE);
    expect(next.outcome).toBe('queued');
    await stack.cli(['cancel', next.id]);
  });

  test.concurrent('is named by a request that waits, which asking again turns into one', async () => {
    const video = site.addVideo(asYoutube(await onAir(2))).change({ liveStatus: 'is_upcoming' });
    const waiting = await stack.archive(video.url);
    expect(waiting).toMatchObject({ state: 'waiting', error: { code: 'upcoming' } });
    expect(waiting.error?.message).toContain('--live');

    video.change({ liveStatus: 'is_live' });
    await stack.submit(video.url, LIVE);
    await recorded(waiting.id, 2);
    await stack.cli(['cancel', waiting.id]);
  });

  test.concurrent('of a video that is gone fails as any download does', async () => {
    const request = await stack.archive(site.addVideo({ refusal: 'gone' }).url, LIVE);
    expect(request).toMatchObject({ state: 'failed', error: { code: 'gone' } });
  });

  test.concurrent('is not made of a video that is not live, which is downloaded', async () => {
    expect(await archived((await stack.submit(site.addVideo().url, LIVE)).id)).toMatchObject({
      warnings: [],
    });
  });
});

test('a subscription records an unannounced stream that its rules take, though the drip is paused', async () => {
  const channel = site.addChannel();
  site.addVideo({ channel, title: 'An old talk' });
  expect((await stack.cli(['drip', 'pause'])).code).toBe(0);
  expect((await stack.cli(['subscribe', '--live', '--exclude', 'talk', channel.url])).code).toBe(0);
  await until(
    async () => (await stack.sql('SELECT FROM intake.subscription WHERE last_listing IS NOT NULL')).length,
  );

  const talk = site.addVideo({ ...asYoutube(await onAir(2)), channel, title: 'Just talk' });
  const songs = site.addVideo({ ...asYoutube(await onAir(2)), channel, title: 'Songs' });
  const requestsFor = ({ id }: StandInVideo) =>
    stack.sql('SELECT id FROM intake.request WHERE video_id = $1', [id]);
  const { id } = await until(async () => (await requestsFor(songs))[0]);
  await recorded(id, 2);
  expect(await requestsFor(talk)).toEqual([]);
});
