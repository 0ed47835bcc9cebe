import { copyFileSync, mkdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { REFUSALS, StandIn } from '../support/stand-in/index.js';

let site: StandIn;
let stack: Stack;

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({ env: site.env });
});
afterAll(() => Promise.all([stack?.stop(), site?.close()]));

const drip = (body) => stack.api('/api/v1/drip', { method: 'PATCH', body });
const pathOf = (source) => `/api/v1/subscriptions/${source.site}:${source.id}`;
const subscribe = (source, wishes = {}) =>
  stack.api('/api/v1/subscriptions', { body: { url: source.url, title: source.title, ...wishes } });
const viewWhen = (source, holds) =>
  until(async () => {
    const { body } = await stack.api(pathOf(source));
    if (!body.listing && holds(body)) return body;
    throw new Error(JSON.stringify(body));
  });
const listed = (source) => viewWhen(source, (view) => view.lastListing);
const stateOf = async ({ id }) =>
  (await stack.sql('SELECT state FROM intake.request WHERE video_id = $1', [id]))[0]?.state;

describe('with the backlog held', () => {
  beforeAll(() => drip({ paused: true }));

  test('a handle, its percent-encoded form and the id are one subscription', async () => {
    const channel = site.addChannel({ handle: '猫野ユキ', title: 'Snow cat' });
    const first = await stack.cli(['subscribe', 'https://www.youtube.com/@猫野ユキ']);
    expect(first.stdout).toContain(`subscribed: Snow cat (youtube:${channel.id})`);
    const again = await stack.api('/api/v1/subscriptions', {
      body: { url: `youtube.com/@${encodeURIComponent('猫野ユキ')}/videos` },
    });
    expect(again.body).toMatchObject({ outcome: 'already_subscribed', id: `youtube:${channel.id}` });
    expect((await subscribe(channel)).body.outcome).toBe('already_subscribed');
  });

  test('what is not a source is refused with the reason', async () => {
    const refusalOf = async (url, rules?) =>
      (await stack.api('/api/v1/subscriptions', { body: { url, rules } })).body;
    expect(await refusalOf('https://youtu.be/-Zr7PHNAjJI')).toMatchObject({
      status: 400,
      code: 'unsupported_url',
    });
    expect((await refusalOf('holodex')).detail).toContain('REPRISE_HOLODEX_KEY');
    expect((await refusalOf('@someone', { from: '17/05/2024' })).detail).toContain('rules.from');
  });

  test('a dry run says what would be taken and why the rest would not, and takes nothing', async () => {
    const channel = site.addChannel();
    site.addVideo({ channel, title: 'Cover: long', duration: 700 });
    site.addVideo({ channel, title: 'Chatting', duration: 100 });
    site.addVideo({ channel, title: 'Cover: brief', duration: 100, tab: 'shorts' });
    const wanted = site.addVideo({ channel, title: 'Cover: right', duration: 100 });

    const { stdout } = await stack.cli([
      'subscribe',
      channel.url,
      '--dry-run',
      '--include',
      'cover',
      '--max-duration',
      '10m',
      '--no-shorts',
    ]);
    expect(stdout).toMatch(/take .*Cover: right/);
    expect(stdout).toMatch(/skip .*longer than 600 s +Cover: long/);
    expect(stdout).toMatch(/skip .*none of the wanted words +Chatting/);
    expect(stdout).toMatch(/skip .*a Short +Cover: brief/);
    expect(await stateOf(wanted)).toBeUndefined();
    expect((await stack.api(pathOf(channel))).status).toBe(404);
  });

  test('of a listing with dead entries, the good ones are queued and the rest counted', async () => {
    const good = site.addVideo();
    const mix = site.addPlaylist();
    const playlist = site.addPlaylist({
      entries: [null, site.addVideo({ refusal: 'private' }), good, site.addVideo({ refusal: 'gone' }), mix],
    });
    await subscribe(playlist);
    expect((await listed(playlist)).lastListing.tally).toMatchObject({
      queued: 1,
      unavailable: 2,
      bad: expect.any(Number),
    });
    expect(await stateOf(good)).toBe('queued');
    await stack.api(pathOf(playlist), { method: 'DELETE' });
  });

  test('a listing that breaks off with exit 1 keeps its good entries, and is tried again', async () => {
    const entries = Array.from({ length: 101 }, () => site.addVideo());
    const playlist = site.addPlaylist({ entries: [null, site.addVideo({ refusal: 'gone' }), ...entries] });
    playlist.beforePage = (page) => (page > 0 ? REFUSALS.flaky : undefined);
    const whenItWaits = (changes) =>
      until(async () => {
        const query = `UPDATE intake.listing SET ${changes} WHERE state = 'waiting' AND attempt > 0 RETURNING 1`;
        return (await stack.sql(query))[0];
      });

    await subscribe(playlist);
    await whenItWaits('failures = 5, next_try_at = now()');
    const broken = await viewWhen(playlist, (view) => view.error);
    expect([broken.error.code, broken.videos.pending]).toEqual(['download_failed', 98]);
    const [{ soon }] = await stack.sql(
      `SELECT next_listing_at < now() + interval '7 hours' AS soon FROM intake.subscription WHERE id = $1`,
      [broken.id],
    );
    expect(soon).toBe(true);

    playlist.beforePage = undefined;
    await stack.api(`${pathOf(playlist)}/refresh`, { method: 'POST' });
    expect((await listed(playlist)).lastListing.tally).toEqual({
      queued: 3,
      known: 98,
      unavailable: 1,
      bad: 1,
    });
    await stack.api(pathOf(playlist), { method: 'DELETE' });
  });

  test('a channel of 5,000 is fetched from its first page on, and leaves one row for each video', async () => {
    const channel = site.addChannel();
    for (let count = 0; count < 5_000; count++) site.addVideo({ channel });
    const { promise: laterPages, resolve: sendLaterPages } = withResolvers();
    channel.beforePage = (page) => (page >= 2 ? laterPages : undefined);

    await subscribe(channel);
    await until(async () => (await stateOf(channel.entries[0])) === 'queued');
    await drip({ paused: false, intervalSeconds: 3_600 });
    await until(async () => (await stateOf(channel.entries[0])) === 'archived');
    await drip({ paused: true, intervalSeconds: 0 });
    expect(await stateOf(channel.entries[4_999])).toBeUndefined();
    sendLaterPages();
    expect((await listed(channel)).videos).toEqual({ archived: 1, pending: 4_999, failed: 0 });
    expect(
      await stack.sql('SELECT FROM intake.listing_entry WHERE video_id = $1', [channel.entries[0].id]),
    ).toEqual([]);
    await stack.api(pathOf(channel), { method: 'DELETE' });
    expect(await stateOf(channel.entries[1])).toBeUndefined();
  });

  test('new rules and a pause withdraw what was queued, but not what a list asked for too', async () => {
    const channel = site.addChannel();
    const [oldest, shared, older, newest] = [1, 2, 3, 4].map(() => site.addVideo({ channel }));
    await subscribe(channel, {
      rules: { latest: 3 },
      profile: 'webm',
      priority: 7,
      options: { maxHeight: 480 },
    });
    await listed(channel);
    expect(await stateOf(oldest)).toBeUndefined();
    const rows = await stack.sql('SELECT priority, options FROM intake.request WHERE video_id = $1', [
      newest.id,
    ]);
    expect(rows).toMatchObject([{ priority: 7, options: { maxHeight: 480 } }]);
    await stack.api('/api/v1/backlog', { body: { videos: [{ url: shared.url }] } });

    await stack.cli(['subscriptions', 'edit', channel.url, '--latest', '1']);
    expect(await viewWhen(channel, (view) => view.lastListing.tally.queued === 1)).toMatchObject({
      priority: 7,
      rules: { latest: 1 },
    });
    expect(await Promise.all([shared, older, newest].map(stateOf))).toEqual(['queued', undefined, 'queued']);

    expect((await stack.cli(['subscriptions', 'pause', channel.title])).stdout).toContain('paused');
    expect(await Promise.all([shared, newest].map(stateOf))).toEqual(['queued', undefined]);
    await stack.api(pathOf(channel), { method: 'PATCH', body: { paused: false } });
    await until(async () => (await stateOf(newest)) === 'queued');
    await stack.api('/api/v1/requests/changes', { body: { action: 'cancel', state: 'queued' } });
  });
});

describe('with the backlog flowing', () => {
  beforeAll(() => drip({ paused: false }));

  test('`add` takes a playlist once, and subscribes to nothing', async () => {
    const playlist = site.addPlaylist({ entries: [site.addVideo({ title: 'Once only' })] });
    const { stdout, code } = await stack.cli(['add', playlist.url, '--wait']);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/1 queued\narchived: Once only/)]);
    expect((await stack.api(pathOf(playlist))).status).toBe(404);
  });

  test('a rule that the listing cannot judge is judged at download, and never stops a person', async () => {
    const channel = site.addChannel({ site: 'bilibili' });
    const video = site.addVideo({ channel, title: 'Chatting' });
    await subscribe(channel, { rules: { exclude: ['chat'] } });
    await until(async () => (await stateOf(video)) === 'cancelled');

    await stack.api(`${pathOf(channel)}/refresh`, { method: 'POST' });
    await viewWhen(channel, (view) => view.lastListing?.tally.skipped === 1);
    expect(site.visitsTo(video)).toHaveLength(1);
    expect((await stack.archive(video.url)).state).toBe('archived');
  });

  test('a person who asks while the rules are being judged still gets the video', async () => {
    const video = site.addVideo({ title: 'Chatting' });
    const { url } = video;
    video.beforeLookup = () => stack.api('/api/v1/requests', { body: { url } });
    await stack.api('/api/v1/backlog', { body: { videos: [{ url }], rules: { exclude: ['chat'] } } });

    await until(async () => (await stateOf(video)) === 'archived');
    expect(site.visitsTo(video)).toHaveLength(2);
  });

  test('a copy that was imported for a failed request is not deleted with the subscription', async () => {
    const channel = site.addChannel();
    const video = site.addVideo({ channel, refusal: 'geo' });
    await subscribe(channel);
    await viewWhen(channel, ({ videos }) => videos.failed === 1);
    const folder = stack.folder.file('copies');
    mkdirSync(folder);
    copyFileSync(await clip(), `${folder}/Song [${video.id}].webm`);
    expect((await stack.cli(['import', folder])).stdout).toContain('1 archived');

    await stack.cli(['subscriptions', 'remove', channel.id, '--delete-videos']);
    expect((await stack.api(pathOf(channel))).status).toBe(404);
    expect((await stack.api(`/api/v1/videos/youtube/${video.id}`)).body.visibility).toBe('visible');
  });

  test('a reset tries failures again, a deleted video stays deleted, and removal deletes only on request', async () => {
    const channel = site.addChannel();
    const [deleted, returning] = [site.addVideo({ channel }), site.addVideo({ channel, refusal: 'geo' })];
    await subscribe(channel);
    await viewWhen(channel, ({ videos }) => videos.archived === 1 && videos.failed === 1);
    await stack.api(`/api/v1/videos/youtube/${deleted.id}?reason=unwanted&purge=true`, { method: 'DELETE' });

    returning.change({ refusal: undefined });
    await stack.cli(['subscriptions', 'reset', channel.id]);
    await until(async () => (await stateOf(returning)) === 'archived');
    expect((await listed(channel)).lastListing.tally).toEqual({ queued: 1, skipped: 1 });
    expect(site.visitsTo(deleted)).toHaveLength(1);

    const statusOf = async ({ id }) => (await stack.api(`/api/v1/videos/youtube/${id}`)).body.visibility;
    await stack.api(pathOf(channel), { method: 'DELETE' });
    expect(await statusOf(returning)).toBe('visible');
    const later = site.addVideo({ channel });
    await subscribe(channel);
    await until(async () => (await stateOf(later)) === 'archived');
    expect((await stack.cli(['subscriptions', 'remove', channel.id, '--delete-videos'])).stdout).toContain(
      'trash: 1',
    );
    expect([await statusOf(returning), await statusOf(later)]).toEqual(['visible', 'deleted']);
  });
});

function withResolvers() {
  let resolve = () => {};
  const promise = new Promise<void>((settle) => (resolve = settle));
  return { promise, resolve };
}
