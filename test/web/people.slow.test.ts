import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { idsOf, shelve } from '../catalog/shelve.js';
import { type Stack, startStack } from '../support/stack.js';
import { issueKeys } from './clients.js';
import { routesOf, visit } from './walk.js';

let stack: Stack;
let keys;

const call = (key: string, method: string, path: string, body?: object) =>
  stack.api(`/api/v1${path}`, { key, method, body });
const get = async (key: string, path: string) => (await call(key, 'GET', path)).body;
const mark = (key: string, id: string, marks: object) => call(key, 'PATCH', `/me/marks/youtube/${id}`, marks);
const statusOf = async (path: string) => (await stack.api(path, { key: null })).status;
const mediaOf = (id: string) => `/media/youtube/${id}/v1/media.webm`;

beforeAll(async () => {
  stack = await startStack({ without: ['download', 'transcode'] });
  keys = await issueKeys(stack);
  await shelve(
    stack,
    { id: 'one', title: 'Harbour lights', channel: 'Talks', uploadDate: '2020-01-01' },
    { id: 'two', title: 'Harbor cranes', channel: 'Talks', uploadDate: '2021-01-01' },
    { id: 'three', title: 'Harbour songs', channel: 'Songs', uploadDate: '2022-01-01' },
    { id: 'hidden', title: 'Harbour secrets', channel: 'Talks', state: { hidden: true } },
  );
});
afterAll(() => stack?.stop());

describe("a person's marks", () => {
  test('change one at a time, list the latest first, and are shown to nobody else', async () => {
    await mark(keys.viewer, 'one', { favourite: true });
    expect((await mark(keys.viewer, 'one', { position: 12.7 })).body).toMatchObject({
      position: 12,
      favourite: true,
    });
    await mark(keys.viewer, 'two', { position: 30 });
    const first = await get(keys.viewer, '/me/videos?limit=1');
    expect(first.items).toMatchObject([{ id: 'two', title: 'Harbor cranes', position: 30 }]);
    expect(idsOf(await get(keys.viewer, `/me/videos?cursor=${first.next}`))).toEqual(['one']);

    expect((await mark(keys.viewer, 'two', { watched: true })).body).toMatchObject({
      position: null,
      watched: true,
    });
    expect((await mark(keys.viewer, 'two', {})).body).toMatchObject({ watched: true });
    for (const other of [keys.queuer, stack.adminKey]) {
      expect(idsOf(await get(other, '/me/marks?video=youtube/one&video=youtube/two'))).toEqual([]);
      expect(idsOf(await get(other, '/me/videos?list=watched'))).toEqual([]);
    }
    expect(JSON.stringify(await get(stack.adminKey, '/audit'))).not.toContain('/me/');
  });

  test.each([
    ['hidden', { favourite: true }, 404],
    ['absent', { favourite: true }, 404],
    ['one', { position: -1 }, 400],
    ['one', { position: 1e12 }, 400],
  ])('on %s, %j is refused with %i', async (id, marks, status) => {
    expect((await mark(keys.viewer, id, marks)).status).toBe(status);
  });

  test('leave the watched out of a search, page by page', async () => {
    const search = '/videos?unwatched=true&sort=oldest&limit=1';
    const first = await get(keys.viewer, search);
    const second = await get(keys.viewer, `${search}&cursor=${first.next}`);
    expect([idsOf(first), idsOf(second), second.next]).toEqual([['one'], ['three'], null]);
    expect(idsOf(await get(keys.queuer, '/videos?unwatched=true'))).toHaveLength(3);
  });

  test('are made and cleared by the command, and come back from a backup', async () => {
    const asViewer = { REPRISE_KEY: keys.viewer };
    expect((await stack.cli(['mine', 'mark', 'three', '--favourite'], asViewer)).stdout).toContain(
      'unwatched, and a favourite',
    );
    await mark(keys.queuer, 'one', { position: 5 });
    const file = stack.folder.file('people.gz');
    expect(await stack.cli(['backup', file])).toMatchObject({ code: 0 });

    expect((await stack.cli(['mine', 'clear'], asViewer)).stdout).toContain(': 3.');
    expect(idsOf(await get(keys.viewer, '/me/videos?list=favourites'))).toEqual([]);
    expect(idsOf(await get(keys.queuer, '/me/videos'))).toEqual(['one']);
    expect(await stack.cli(['restore', file])).toMatchObject({ code: 0 });
    expect((await stack.cli(['mine', 'favourites'], asViewer)).stdout).toMatch(
      /Harbour songs\n.*0:12 +Harbour lights/,
    );
  });
});

describe("a feed's key", () => {
  const issue = async (key: string, filter: object) =>
    (await call(key, 'POST', '/feed-keys', { name: 'app', filter })).body;

  test('opens its feed and the media in it, and no other video', async () => {
    const { key, title, podcastUrl } = await issue(keys.viewer, { channel: 'Talks', q: 'harbour' });
    expect(title).toBe('Talks · “harbour” · Reprise');
    for (const address of [podcastUrl, `/feeds/videos.atom?key=${key}`]) {
      const { body } = await stack.api(address, { key: null });
      expect(body.match(/\/media\/[^"]+/g)).toEqual([`${mediaOf('one')}?key=${key}`]);
    }
    const videos = ['one', 'two', 'three', 'hidden', 'absent'];
    expect(await Promise.all(videos.map((id) => statusOf(`${mediaOf(id)}?key=${key}`)))).toEqual([
      200, 403, 403, 403, 403,
    ]);
    expect(await statusOf(`/feeds/videos.atom?channel=Songs&key=${key}`)).toBe(403);
  });

  test('opens no other route, in an address or in a header, and signs nobody in', async () => {
    const { key } = await issue(keys.viewer, {});
    const opened = [];
    for (const route of (await routesOf(stack)).filter(({ role }) => role !== 'anyone')) {
      const inAddress = await visit(stack.url, { ...route, query: ['key'] }, null, undefined, { key });
      const inHeader = await visit(stack.url, route, key);
      if (inAddress.status !== 401 || inHeader.status !== 401) opened.push(route.path);
    }
    expect(opened.sort((a, b) => a.localeCompare(b))).toEqual([
      '/feeds/podcast.rss',
      '/feeds/videos.atom',
      '/media/{site}/{videoId}/{version}/{name}',
    ]);
    expect((await stack.api('/api/v1/session', { key: null, body: { key } })).status).toBe(401);
    expect(await issue(keys.viewer, { chanel: 'Talks' })).toMatchObject({ status: 400 });
  });

  test("ends when its maker or an admin revokes it, or with its maker's key", async () => {
    const { body: guest } = await call(stack.adminKey, 'POST', '/keys', { name: 'guest', role: 'viewer' });
    const asGuest = { REPRISE_KEY: guest.key };
    const [own] = (await stack.cli(['feeds', 'add', 'own', '--channel', 'Songs'], asGuest)).stdout.split(
      '\n',
    );
    const [byAdmin, last] = [await issue(guest.key, {}), await issue(guest.key, {})];
    const statuses = () => Promise.all([own, byAdmin.atomUrl, last.atomUrl].map(statusOf));
    expect(idsOf(await get(keys.queuer, '/feed-keys'))).toEqual([]);
    expect((await call(keys.queuer, 'DELETE', `/feed-keys/${last.id}`)).status).toBe(404);
    expect(await statuses()).toEqual([200, 200, 200]);

    await stack.cli(['feeds', 'revoke', 'own'], asGuest);
    await call(stack.adminKey, 'DELETE', `/feed-keys/${byAdmin.id}`);
    expect(await statuses()).toEqual([401, 401, 200]);
    expect((await get(stack.adminKey, '/audit')).items[0].action).toBe(
      "Revoked the feed key 'app' of 'guest'",
    );
    await call(stack.adminKey, 'DELETE', `/keys/${guest.id}`);
    expect(await statuses()).toEqual([401, 401, 401]);
  });
});

describe("a proxy's header", () => {
  const ON = { REPRISE_AUTH_USER_HEADER: 'Remote-User', REPRISE_AUTH_GROUP_ROLES: 'admins=admin' };
  const as = (name: string, path: string, { headers, ...options } = {}) =>
    stack.api(path, { key: null, headers: { 'remote-user': name, ...headers }, ...options });

  test('is ignored by default, and from any address but a trusted one', async () => {
    const { url } = await stack.run('web', { ...ON, REPRISE_TRUSTED_PROXIES: '192.0.2.1' });
    const headers = { 'x-forwarded-for': '192.0.2.1' };
    for (const origin of [stack.url, url])
      expect((await as('someone', `${origin}/api/v1/videos`, { headers })).status).toBe(401);
  });

  test("signs a person in with their group's role and marks of their own, from our own pages alone", async () => {
    const { url } = await stack.run('web', { ...ON, REPRISE_TRUSTED_PROXIES: 'loopback' });
    const admins = { headers: { 'remote-groups': 'staff,admins' } };
    expect((await as('boss', `${url}/api/v1/session`, admins)).body).toMatchObject({
      caller: { name: 'boss', role: 'admin' },
      byProxy: true,
    });
    expect((await as('admin', `${url}/api/v1/keys`)).status).toBe(403);
    expect((await as('boss', `${url}/api/worker/next`, admins)).status).toBe(401);

    const markFrom = (site: string) =>
      as('a viewer', `${url}/api/v1/me/marks/youtube/two`, {
        method: 'PATCH',
        body: { position: 9 },
        headers: { 'sec-fetch-site': site },
      });
    expect([(await markFrom('cross-site')).status, (await markFrom('same-origin')).status]).toEqual([
      403, 200,
    ]);
    // A key has this name too, and its holder is someone else.
    expect(idsOf((await as('a viewer', `${url}/api/v1/me/videos`)).body)).toEqual(['two']);
    expect(idsOf((await as('boss', `${url}/api/v1/me/videos`, admins)).body)).toEqual([]);
  });
});
