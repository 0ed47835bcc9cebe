import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { channelId, shelve, vtt } from '../catalog/shelve.js';
import { type Stack, startStack } from '../support/stack.js';
import { issueKeys, signIn } from './clients.js';
import { routesOf, visit } from './walk.js';

/** Every word about this video that only the archive knows holds its `mark`. */
const videoMarked = (mark: string, id: string, state?: object) => ({
  id,
  mark,
  title: `song ${mark}`,
  description: mark,
  channel: `singer ${mark}`,
  media: mark,
  thumbnail: mark,
  subtitles: { en: vtt([1, `song ${mark}`]) },
  state: { tags: [`tag ${mark}`], ...state },
});
const SHOWN = videoMarked('marigold', 'shown000001');
const HIDDEN = videoMarked('nightshade', 'hidden00001', { hidden: true });

/** Who passes, by the role that a route declares. */
const PASSES = {
  anyone: ['nobody', 'viewer', 'queuer', 'worker', 'admin'],
  viewer: ['viewer', 'queuer', 'worker', 'admin'],
  person: ['viewer', 'queuer', 'worker', 'admin'],
  queuer: ['queuer', 'admin'],
  worker: ['worker', 'admin'],
  admin: ['admin'],
};

let stack: Stack;
let publicUrl: string;
let keys;
let routes;

beforeAll(async () => {
  stack = await startStack({ only: ['intake', 'catalog', 'web'], env: { REPRISE_RATE_LIMIT: '100000' } });
  const open = { REPRISE_PUBLIC: 'true', REPRISE_TRUSTED_PROXIES: 'loopback' };
  publicUrl = (await stack.run('web', open)).url;
  keys = { nobody: null, ...(await issueKeys(stack)), admin: stack.adminKey };
  routes = await routesOf(stack);
  await shelve(stack, SHOWN, HIDDEN);
  for (const video of [SHOWN, HIDDEN]) {
    video.request = (await stack.submit(`https://youtu.be/${video.id}`)).id;
    await stack.sql('UPDATE intake.request SET title = $1 WHERE id = $2', [video.title, video.request]);
  }
});
afterAll(() => stack?.stop());

describe('every route', () => {
  test.each([
    ['private', PASSES.anyone],
    ['public', ['nobody']],
  ])('of a %s archive lets in its role, and no other', async (kind, roles) => {
    const wrong = [];
    for (const route of routes) {
      for (const role of roles) {
        const isOpen = kind === 'public' && route.role === 'viewer';
        const refusal = role === 'nobody' ? 401 : 403;
        const expected = isOpen || PASSES[route.role].includes(role) ? 'passes' : refusal;
        const { status } = await visit(kind === 'public' ? publicUrl : stack.url, route, keys[role]);
        const got = [401, 403, 500].includes(status) ? status : 'passes';
        if (got !== expected) wrong.push(`${route.method} ${route.path} as ${role}: ${got}, not ${expected}`);
      }
    }
    expect(wrong).toEqual([]);
    expect(routes.length).toBeGreaterThan(60);
  });

  test('that changes something needs more than a viewer, but for these', () => {
    const open = routes.filter(({ method, role }) => method !== 'GET' && ['anyone', 'viewer'].includes(role));
    // Discord and WebSub sign what they send. `details` only reads, and is a POST for the length of its list.
    const known = /\/(session|reports|exact_match|videos\/details|discord\/interactions)$|\/websub\b/;
    expect(open.filter(({ path }) => !known.test(path))).toEqual([]);
    expect(open).not.toEqual([]);
  });

  /** The routes that give away a video's mark, when asked for that video in every way that they take. */
  async function tellers(origin: string, key: string | null, video) {
    const channel = channelId(video.channel);
    const pages = [`/watch?v=${video.id}`, `/channels/youtube/${channel}`, '/'];
    const told = [];
    for (const route of [...routes, ...pages.map((path) => ({ method: 'GET', path, query: [] }))]) {
      if (route.method !== 'GET' || route.path === '/api/worker/next') continue;
      for (const wish of [
        {},
        { q: 'song', id: video.id, channel, channel_id: channel },
        { visibility: 'any' },
      ]) {
        const { text } = await visit(origin, route, key, { ...video, channel }, wish);
        if (text.includes(video.mark)) told.push(route.path);
      }
    }
    return [...new Set(told)];
  }

  test('tells a viewer of a video, and in a private archive tells nobody else', async () => {
    expect(await tellers(stack.url, keys.viewer, SHOWN)).toEqual(
      expect.arrayContaining([
        '/api/v1/videos',
        '/api/video/{id}',
        '/api/channel/{id}',
        '/media/{site}/{videoId}/{version}/{name}',
        `/watch?v=${SHOWN.id}`,
      ]),
    );
    expect(await tellers(stack.url, null, SHOWN)).toEqual([]);
  });

  test('keeps a hidden video from all but admins, in a public archive too', async () => {
    expect(await tellers(publicUrl, keys.admin, HIDDEN)).toEqual(
      expect.arrayContaining(['/api/v1/videos', '/api/v1/videos/{site}/{id}', '/api/v1/requests/{id}']),
    );
    for (const role of ['nobody', 'queuer']) {
      expect([role, await tellers(publicUrl, keys[role], HIDDEN)]).toEqual([role, []]);
    }
  });
});

describe('a browser', () => {
  const withCookie = (cookie: string, path: string, { headers, ...options } = {}) =>
    stack.api(path, { ...options, key: null, headers: { cookie, ...headers } });

  test('gets an HttpOnly cookie that is not its key, and is Secure behind HTTPS', async () => {
    const body = { key: keys.viewer };
    const plain = (await stack.api('/api/v1/session', { key: null, body })).headers.get('set-cookie');
    expect(plain).toMatch(/; HttpOnly; SameSite=Lax$/);
    expect(plain).not.toContain(keys.viewer);
    const headers = { 'x-forwarded-proto': 'https' };
    const proxied = await stack.api(`${publicUrl}/api/v1/session`, { key: null, body, headers });
    expect(proxied.headers.get('set-cookie')).toContain('; Secure');
  });

  test.each([
    [{ 'sec-fetch-site': 'same-origin' }, 400],
    [{ 'sec-fetch-site': 'same-site' }, 403],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ origin: 'https://elsewhere.example' }, 403],
    [{ origin: 'null' }, 403],
    [{}, 403],
  ])('changes things only from our own pages: %j gets %i', async (headers, status) => {
    const cookie = await signIn(stack, keys.admin);
    expect((await withCookie(cookie, '/api/v1/keys', { body: {}, headers })).status).toBe(status);
  });

  test('cannot be led to lease a request by a link', async () => {
    expect((await withCookie(await signIn(stack, keys.admin), '/api/worker/next')).status).toBe(401);
  });

  test('is signed out by asking, and by the revoking of its key', async () => {
    const { body: issued } = await stack.api('/api/v1/keys', { body: { name: 'guest', role: 'viewer' } });
    const cookies = [await signIn(stack, issued.key), await signIn(stack, issued.key)];
    const statuses = () =>
      Promise.all(cookies.map(async (c) => (await withCookie(c, '/api/v1/videos')).status));
    await withCookie(cookies[0], '/api/v1/session', { method: 'DELETE', headers: { origin: stack.url } });
    expect(await statuses()).toEqual([401, 200]);
    await stack.api(`/api/v1/keys/${issued.id}`, { method: 'DELETE' });
    expect(await statuses()).toEqual([401, 401]);
  });
});

describe('a limit', () => {
  const from = (address: string) => ({ 'x-forwarded-for': address });
  const report = (address: string) =>
    stack.api(`${publicUrl}/api/v1/videos/youtube/${SHOWN.id}/reports`, {
      key: null,
      body: { reason: 'other' },
      headers: from(address),
    });

  test("counts the client that a trusted proxy names, and not the client's own claim", async () => {
    for (let n = 0; n < 5; n++) expect((await report(`198.51.100.${n}, 192.0.2.1`)).status).toBe(201);
    const refused = await report('198.51.100.99, 192.0.2.1');
    expect(refused.body).toMatchObject({ status: 429, code: 'rate_limited' });
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await report('192.0.2.2')).status).toBe(201);
  });

  test('on wrong keys ignores X-Forwarded-For from anyone else, and locks no real key out', async () => {
    const statuses = [];
    for (let n = 0; n < 21; n++) {
      statuses.push(
        (await stack.api('/api/v1/videos', { key: 'wrong', headers: from(`192.0.2.${n}`) })).status,
      );
    }
    expect(statuses).toEqual([...Array(20).fill(401), 429]);
    expect((await stack.api('/api/v1/videos', { key: keys.viewer })).status).toBe(200);
  });
});
