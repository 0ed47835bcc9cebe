import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { CoolSite } from '#libs/contracts';
import { httpProxy } from '../support/proxies.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';
import { HOLODEX_KEY, StandInNews, YOUTUBE_KEY } from '../support/stand-in/news.js';
import { randomId } from '../support/stand-in/video.js';

const PUBLIC_URL = 'https://archive.example';

let site: StandIn;
let news: StandInNews;
let stack: Stack;

beforeAll(async () => {
  [site, news] = await Promise.all([StandIn.start(), StandInNews.start()]);
  const env = { ...site.env, ...news.env, REPRISE_PUBLIC_URL: PUBLIC_URL, REPRISE_LOG_LEVEL: 'debug' };
  stack = await startStack({ env, only: ['intake', 'download', 'web'] });
  await stack.api('/api/v1/drip', { method: 'PATCH', body: { paused: true } });
});
afterAll(() => Promise.all([stack?.stop(), site?.close(), news?.close()]));

const viewOf = async (id: string) => (await stack.api(`/api/v1/subscriptions/${id}`)).body;
const requestOf = async ({ id }) =>
  (await stack.sql('SELECT * FROM intake.request WHERE video_id = $1', [id]))[0];

async function follow(source, wishes = {}) {
  news.sources.push(source);
  const { body } = await stack.api('/api/v1/subscriptions', {
    body: { url: source.url, title: 'A source', ...wishes },
  });
  await until(async () => (await viewOf(body.id)).lastListing);
  return body.id;
}

/** Lets the time pass until its next check, and resolves when that has been made. */
async function check(id: string) {
  await stack.sql('UPDATE intake.subscription SET next_check_at = now(), checked_at = NULL WHERE id = $1', [
    id,
  ]);
  // An edit that changes nothing wakes the routine.
  await stack.api(`/api/v1/subscriptions/${id}`, { method: 'PATCH', body: {} });
  return until(async () => {
    const view = await viewOf(id);
    return view.checkedAt && !view.listing && view;
  });
}

describe('by feed', () => {
  let channel;
  let id;
  beforeAll(async () => {
    channel = site.addChannel();
    site.addVideo({ channel });
    id = await follow(channel, { rules: { shorts: false } });
  });

  test('a new video is found without yt-dlp, and goes ahead of the old ones', async () => {
    const listings = site.visitsTo(channel).length;
    const [video, short] = [site.addVideo({ channel }), site.addVideo({ channel, tab: 'shorts' })];
    await check(id);
    expect(await requestOf(video)).toMatchObject({ lane: 'backlog', priority: 1 });
    expect(await requestOf(short)).toBeUndefined();
    expect(site.visitsTo(channel)).toHaveLength(listings);
  });

  test('a feed that fails is shown, and the next check clears it', async () => {
    news.mishaps['/feed'].push([404], [200, '<html>Sorry</html>']);
    expect((await check(id)).error.message).toContain('404');
    expect((await check(id)).error.message).toContain('other than a feed');
    expect((await check(id)).error).toBeNull();
  });

  test('feeds are left alone after a 429, and while YouTube cools down', async () => {
    const feedsRead = () => news.visits.filter(({ path }) => path === '/feed').length;
    news.mishaps['/feed'].push([429]);
    await check(id);
    const read = feedsRead();
    expect((await check(id)).error.code).toBe('rate_limited');
    await stack.cli(['drip', 'resume', 'youtube-feeds']);

    await stack.broker.publish(CoolSite, { site: 'youtube', reason: 'A bot check.' });
    await until(async () => (await stack.cli(['drip'])).stdout.includes('A bot check.'));
    expect((await check(id)).error.code).toBe('rate_limited');
    expect(feedsRead()).toBe(read);
    await stack.api('/api/v1/sites/youtube/resume', { method: 'POST' });
    expect((await check(id)).error).toBeNull();
  });

  test('more new videos than a feed holds lead to a full listing', async () => {
    const [beyondFeed] = Array.from({ length: 16 }, () => site.addVideo({ channel }));
    await check(id);
    expect(await until(() => requestOf(beyondFeed))).toMatchObject({ state: 'queued' });
    await until(async () => !(await viewOf(id)).listing);
  });

  test('an old video that is made public is found by the periodic listing', async () => {
    const revealed = site.addVideo();
    channel.entries.push(revealed);
    await check(id);
    expect(await requestOf(revealed)).toBeUndefined();
    await stack.sql('UPDATE intake.subscription SET next_listing_at = now() WHERE id = $1', [id]);
    await check(id);
    expect(await requestOf(revealed)).toMatchObject({ state: 'queued' });
  });

  test('the hub is answered only for what was asked, and only signed deliveries are taken', async () => {
    const lease = await until(() => news.leases.get(channel.id));
    const callback = lease.callback.replace(PUBLIC_URL, '');
    const verify = (path, topic) => {
      const query = {
        'hub.mode': 'subscribe',
        'hub.topic': topic,
        'hub.challenge': '<b>42',
        'hub.lease_seconds': '432000',
      };
      return stack.api(`${path}?${new URLSearchParams(query)}`, { key: null });
    };
    expect((await verify(callback, `${lease.topic}x`)).status).toBe(404);
    expect((await verify(`${callback}x`, lease.topic)).status).toBe(404);
    expect((await viewOf(id)).pushed).toBe(false);
    const confirmed = await verify(callback, lease.topic);
    expect([confirmed.body, confirmed.headers.get('content-type')]).toEqual([
      '<b>42',
      expect.stringContaining('text/plain'),
    ]);
    expect((await viewOf(id)).pushed).toBe(true);

    const video = { id: randomId(11), title: 'Just uploaded' };
    expect((await stack.api(callback, news.delivery(channel.id, [video], 'not the secret'))).status).toBe(
      204,
    );
    expect(await requestOf(video)).toBeUndefined();
    await stack.api(callback, news.delivery(channel.id, [video]));
    expect(await requestOf(video)).toMatchObject({ title: 'Just uploaded' });
  });

  test("the hub's lease is renewed before it ends", async () => {
    const [{ share }] = await stack.sql(
      `SELECT extract(epoch FROM push_renew_at - now()) / extract(epoch FROM push_ends_at - now()) AS share
       FROM intake.subscription WHERE id = $1`,
      [id],
    );
    expect(Number(share)).toBeCloseTo(0.8, 1);
    const lease = news.leases.get(channel.id);
    news.leases.delete(channel.id);
    await stack.sql('UPDATE intake.subscription SET push_renew_at = now() WHERE id = $1', [id]);
    expect(await until(() => news.leases.get(channel.id))).toEqual(lease);
  });
});

test('Bilibili, which has no feed, is checked by a short listing', async () => {
  const channel = site.addChannel({ site: 'bilibili' });
  const id = await follow(channel);
  const video = site.addVideo({ channel });
  await check(id);
  expect(await requestOf(video)).toMatchObject({ site: 'bilibili', priority: 1 });
});

test('Holodex is backfilled past its offset limit and through a rate limit, for finished songs alone', async () => {
  const add = (count, fields) => {
    const videos = Array.from({ length: count }, (_, index) => ({
      id: randomId(11),
      title: 'A song',
      type: 'stream',
      status: 'past',
      duration: 200,
      topic_id: 'Music_Cover',
      // Seven at a time share a moment, so that pages end among equals.
      available_at: new Date(Date.UTC(2020, 0, 1 + Math.floor(index / 7))).toISOString(),
      ...fields,
    }));
    news.holodexVideos.push(...videos);
    return videos;
  };
  add(230, {});
  add(3, { topic_id: 'Original_Song' });
  add(2, { duration: 7_200 });
  add(1, { duration: 30 });
  add(1, { status: 'upcoming' });
  add(1, { type: 'placeholder' });
  add(1, { topic_id: 'singing' });
  news.mishaps['/holodex/videos'].push([
    429,
    '',
    { 'X-RateLimit-Reset': String(Math.floor(Date.now() / 1000)) },
  ]);

  const { id } = JSON.parse((await stack.cli(['subscribe', 'holodex', '--json'])).stdout);
  expect(id).toBe('holodex:Music_Cover,Original_Song');
  expect((await until(async () => (await viewOf(id)).lastListing)).tally).toEqual({
    queued: 233,
    skipped: 3,
  });

  const [fresh] = add(1, { available_at: new Date().toISOString() });
  const asked = news.visits.length;
  await check(id);
  expect(await requestOf(fresh)).toMatchObject({ site: 'youtube' });
  expect(news.visits.slice(asked).filter(({ path }) => path.startsWith('/holodex'))).toHaveLength(2);

  news.mishaps['/holodex/videos'].push([403]);
  expect((await check(id)).error.message).toContain('REPRISE_HOLODEX_KEY');
});

test('two replicas check each subscription once', async () => {
  const replica = await stack.run('intake');
  const channels = Array.from({ length: 40 }, () => site.addChannel());
  news.sources.push(...channels);
  for (const { url } of channels)
    await stack.api('/api/v1/subscriptions', { body: { url, title: 'Many', paused: true } });
  await stack.sql(
    `UPDATE intake.subscription SET paused = false, next_listing_at = 'tomorrow'::date + 9 WHERE title = 'Many'`,
  );
  const wake = () =>
    stack.api(`/api/v1/subscriptions/youtube:${channels[0].id}`, { method: 'PATCH', body: {} });
  await Promise.all(Array.from({ length: 12 }, wake));

  await until(
    async () =>
      (await stack.sql(`SELECT FROM intake.subscription WHERE title = 'Many' AND checked_at IS NULL`))
        .length === 0,
  );
  const checksOf = ({ id }) => news.visits.filter(({ query }) => query.get('channel_id') === id).length;
  expect(channels.map(checksOf)).toEqual(channels.map(() => 1));
  await replica.stop();
});

test('with a key, the Data API is paged with ETags, and the feed steps in when its quota is spent', async () => {
  await stack.up.stop();
  await stack.start({ env: { REPRISE_YOUTUBE_API_KEY: YOUTUBE_KEY } });
  const playlist = site.addPlaylist({ entries: Array.from({ length: 60 }, () => site.addVideo()) });
  const id = await follow(playlist);
  const statusesOfCheck = async () => {
    const asked = news.visits.length;
    await check(id);
    return news.visits
      .slice(asked)
      .filter(({ path }) => path !== '/hub')
      .map(({ path, status }) => `${path} ${status}`);
  };
  await check(id);

  const atTheEnd = site.addVideo();
  playlist.entries.push(atTheEnd);
  expect(await statusesOfCheck()).toEqual(['/api/playlistItems 304', '/api/playlistItems 200']);
  expect(await requestOf(atTheEnd)).toMatchObject({ state: 'queued' });

  news.mishaps['/api/playlistItems'].push([403, { error: { errors: [{ reason: 'quotaExceeded' }] } }]);
  expect(await statusesOfCheck()).toEqual(['/api/playlistItems 403', '/feed 200']);
  expect(await statusesOfCheck()).toEqual(['/feed 200']);
  expect(stack.logs).toContain('quotaExceeded');
  for (const secret of [YOUTUBE_KEY, HOLODEX_KEY]) expect(stack.logs).not.toContain(secret);
});

test('feeds are read through REPRISE_PROXY, and the Data API is not', async () => {
  const channel = site.addChannel();
  const id = await follow(channel);
  const proxy = await httpProxy();
  await stack.up.stop();
  await stack.start({
    only: ['intake', 'web'],
    env: { REPRISE_PROXY: proxy.url, REPRISE_YOUTUBE_API_KEY: 'refused' },
  });

  const video = site.addVideo({ channel });
  await check(id);
  expect(await requestOf(video)).toMatchObject({ state: 'queued' });
  expect(proxy.asked).toContain(`${news.env.REPRISE_YOUTUBE_FEED_URL}?channel_id=${channel.id}`);
  expect(proxy.asked.filter((url) => !url.startsWith(news.env.REPRISE_YOUTUBE_FEED_URL))).toEqual([]);
});
