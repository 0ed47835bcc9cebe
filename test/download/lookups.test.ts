// Listings and checks as their askers get them over NATS, and the limits of a site.
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll } from '@jest/globals';
import {
  CheckAvailability,
  GetDrip,
  ListSource,
  LOOKUP_TIMEOUT_MS,
  RecordListing,
  ResolveSource,
  ResumeSite,
  SubmitRequest,
  TakeTurn,
} from '#libs/contracts';
import { startStack, until } from '../support/stack.js';
import { REFUSALS, StandIn } from '../support/stand-in/index.js';

const LIMITS = { REPRISE_SITE_DELAY_SECONDS: '0.5', REPRISE_SITE_CONCURRENCY: '1' };

let site, stack;
const batches = [];

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({ only: ['intake', 'download'], env: { ...site.env, ...LIMITS } });
  stack.broker.connection.subscribe(`${RecordListing.subject}.>`, {
    callback: (_, message) => batches.push(RecordListing.schema.parse(message.json())),
  });
});

afterAll(() => Promise.all([stack?.stop(), site.close()]));

const ask = (call, input) => stack.broker.call(call, input, { timeoutMs: LOOKUP_TIMEOUT_MS });
const check = ({ id, url }) => ask(CheckAvailability, { site: 'youtube', videoId: id, url });
const batchesOf = (id) => batches.filter(({ listingId }) => listingId === id);

async function list({ url }, { listingId = randomUUID(), limit } = {}) {
  await stack.broker.publish(ListSource, { listingId, url, limit });
  const { end } = await until(() => batchesOf(listingId).find((batch) => batch.end));
  return { ...end, entries: batchesOf(listingId).flatMap(({ entries }) => entries) };
}

test('a handle resolves to its channel, by id', async () => {
  const { id, url } = site.addChannel({ title: '猫野ユキ Ch.', handle: '猫野ユキ' });
  expect(await ask(ResolveSource, { url: 'https://www.youtube.com/@猫野ユキ/videos' })).toEqual({
    site: 'youtube',
    kind: 'channel',
    sourceId: id,
    url,
    title: '猫野ユキ Ch.',
    channel: { id, name: '猫野ユキ Ch.', url },
  });
});

test('a channel is listed tab by tab, and its newest videos across the tabs', async () => {
  const channel = site.addChannel();
  const plain = site.addVideo({ channel, title: 'A song', duration: 200, uploadDate: '2024-01-02' });
  const stream = site.addVideo({ channel, tab: 'streams' });
  const short = site.addVideo({ channel, tab: 'shorts' });

  expect(await list(channel)).toMatchObject({
    total: 3,
    unreadable: 0,
    failure: null,
    entries: [
      {
        position: 1,
        url: plain.url,
        title: 'A song',
        duration: 200,
        uploadDate: '2024-01-02',
        isShort: false,
      },
      { position: 2, videoId: stream.id, liveStatus: 'was_live', channel: { id: channel.id } },
      { position: 3, url: short.url, isShort: true },
    ],
  });
  const { entries } = await list(channel, { limit: 2 });
  expect(entries.map(({ videoId }) => videoId)).toEqual([short.id, stream.id]);
});

test('a listing with nulls, dead entries and a playlist gives its videos and counts the rest', async () => {
  const dead = ['private', 'gone'].map((refusal) => site.addVideo({ refusal }));
  const playlist = site.addPlaylist({
    entries: [null, site.addVideo({ title: 'Good' }), ...dead, site.addPlaylist(), null],
  });
  expect(await list(playlist)).toMatchObject({
    total: 3,
    unreadable: 3,
    entries: [
      { title: 'Good', availability: null },
      { title: null, availability: 'private' },
      { title: null, availability: 'gone' },
    ],
  });
});

test('a long listing is reported while it runs, and what came before it broke off stands', async () => {
  const playlist = site.addPlaylist({ entries: Array.from({ length: 250 }, () => site.addVideo()) });
  const listingId = randomUUID();
  playlist.beforePage = async (page) => {
    if (page === 1) await until(() => batchesOf(listingId).length > 0);
    return page === 2 ? REFUSALS.flaky : undefined;
  };
  const { entries, total, failure } = await list(playlist, { listingId });
  expect([total, failure.code]).toEqual([200, 'download_failed']);
  expect(entries.map(({ position }) => position)).toEqual(Array.from({ length: 200 }, (_, at) => at + 1));
});

test("a Bilibili channel's listing takes in the videos of its collections", async () => {
  const [open, hidden] = [site.addVideo({ site: 'bilibili' }), site.addVideo({ site: 'bilibili' })];
  const collection = site.addPlaylist({ site: 'bilibili', entries: [hidden] });
  const channel = site.addChannel({ site: 'bilibili', entries: [open] });
  channel.entries.push(collection);
  expect((await list(channel)).entries.map(({ videoId }) => videoId)).toEqual([open.id, hidden.id]);
});

test('a check tells what the site says of a video now, and downloads nothing', async () => {
  const channel = site.addChannel({ title: 'Night Songs' });
  const video = site.addVideo({ title: 'Renamed', description: 'New words', duration: 90, channel });
  expect(await check(video)).toEqual({
    status: 'available',
    title: 'Renamed',
    description: 'New words',
    duration: 90,
    channel: { id: channel.id, name: 'Night Songs', url: channel.url },
    uploadDate: '2024-05-17',
  });
  expect(site.visits.filter(({ kind }) => kind === 'file')).toEqual([]);
  expect(await check(video.change({ refusal: 'private' }))).toEqual({
    status: 'private',
    reason: `${REFUSALS.private}.`,
  });
});

test('a refusal without a reason counts as gone only when it is said twice', async () => {
  const video = site.addVideo({ refusal: 'unexplained' });
  expect(await check(video)).toMatchObject({ status: 'gone' });
  expect(site.visitsTo(video)).toHaveLength(2);
});

test('a rate limit is never gone, and no look-up visits the site until it has cooled', async () => {
  expect(await check(site.addVideo({ refusal: 'throttled' }))).toMatchObject({ status: 'rate_limited' });
  const { coolingUntil } = await until(async () => (await ask(GetDrip, {})).sites[0]);
  const visits = site.visits.length;

  expect(await check(site.addVideo())).toMatchObject({ status: 'rate_limited', retryAt: coolingUntil });
  expect((await list(site.addChannel())).failure).toMatchObject({
    code: 'rate_limited',
    retryAt: coolingUntil,
  });
  await expect(ask(ResolveSource, { url: '@anyone' })).rejects.toMatchObject({ code: 'rate_limited' });
  expect(site.visits).toHaveLength(visits);
  expect((await ask(ResumeSite, { site: 'youtube' })).sites).toEqual([]);
});

test("look-ups that come together are given turns one pause apart, but a person's has no wait", async () => {
  const turn = (hurry) => ask(TakeTurn, { site: 'vimeo', url: 'https://vimeo.com/1', hurry });
  const waits = await Promise.all(Array.from({ length: 200 }, () => turn(false)));
  expect(Math.max(...waits.map(({ waitSeconds }) => waitSeconds))).toBeGreaterThan(50);
  expect(await turn(true)).toMatchObject({ waitSeconds: 0 });
});

test("a site's limits hold across two download pods, and hold up no other site", async () => {
  await stack.run('download');
  const [first, second, elsewhere] = [site.addVideo(), site.addVideo(), site.addVideo({ site: 'bilibili' })];
  const release = first.hold();
  for (const { url } of [first, second, elsewhere]) await ask(SubmitRequest, { url });
  await until(() => [first, elsewhere].every((video) => site.visitsTo(video).length > 0));
  expect(await stack.sql('SELECT attempt FROM intake.request WHERE video_id = $1', [second.id])).toEqual([
    { attempt: 0 },
  ]);

  const releasedAt = Date.now();
  release();
  await until(() => site.visitsTo(second).length > 0);
  const [{ admitted_at }] = await stack.sql('SELECT admitted_at FROM intake.request WHERE video_id = $1', [
    second.id,
  ]);
  expect(admitted_at - releasedAt).toBeGreaterThanOrEqual(500);
});

test('a plain address is checked only on a host that is allowed', async () => {
  // The stand-in itself, by a name that REPRISE_ALLOW_HOSTS does not hold.
  const url = site.addFile('imported.webm', 404).replace('127.0.0.1', 'localhost');
  const answer = await ask(CheckAvailability, { site: 'web', videoId: 'imported', url });
  expect(answer).toMatchObject({ status: 'unknown', reason: expect.stringContaining('REPRISE_ALLOW_HOSTS') });
  expect(site.visits.filter((visit) => visit.url.includes('imported'))).toEqual([]);
});
