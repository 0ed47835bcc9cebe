import { connect, createServer, type Socket } from 'node:net';
import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { shelve } from '../catalog/shelve.js';
import { listening } from '../support/proxies.js';
import { type Stack, startStack, until } from '../support/stack.js';

/** Stands before a server. Frozen, it keeps its connections and passes nothing on. Down, it hangs up. */
class Valve {
  private state: 'open' | 'frozen' | 'down' = 'open';
  private readonly sockets = new Set<Socket>();

  async before(address: string) {
    const url = new URL(address);
    const port = Number(url.port);
    url.host = await listening(createServer((client) => this.join(client, connect(port, '127.0.0.1'))));
    return url.href;
  }

  set(state: Valve['state']) {
    this.state = state;
    for (const socket of this.sockets) this.apply(socket);
  }

  private join(one: Socket, other: Socket) {
    for (const [from, to] of [
      [one, other],
      [other, one],
    ]) {
      this.sockets.add(from);
      from.on('data', (data) => to.write(data)).on('error', () => undefined);
      from.on('close', () => this.sockets.delete(from) && to.destroySoon());
      this.apply(from);
    }
  }

  private apply(socket: Socket) {
    if (this.state === 'down') socket.destroy();
    else if (this.state === 'frozen') socket.pause();
    else socket.resume();
  }
}

const valves = { postgres: new Valve(), s3: new Valve() };
const MEDIA = '/media/youtube/kept/v1/media.webm';
let stack: Stack;
let viewerKey: string;

beforeAll(async () => {
  stack = await startStack({ only: [] });
  const env = {
    REPRISE_DATABASE_URL: await valves.postgres.before(stack.env.REPRISE_DATABASE_URL),
    REPRISE_S3_ENDPOINT: await valves.s3.before(stack.env.REPRISE_S3_ENDPOINT),
  };
  await stack.up.stop();
  await stack.start({ only: ['intake', 'storage', 'catalog', 'web'], env });
  await shelve(stack, { id: 'kept' });
  viewerKey = (await stack.api('/api/v1/keys', { body: { name: 'viewer', role: 'viewer' } })).body.key;
});
afterEach(async () => {
  for (const valve of Object.values(valves)) valve.set('open');
  await until(async () => (await stack.api(MEDIA, { key: viewerKey })).status === 200);
});
afterAll(() => stack?.stop());

const ROUTES = {
  postgres: () => [
    stack.api(MEDIA),
    stack.api(MEDIA, { key: viewerKey }),
    stack.api('/api/v1/videos'),
    stack.api('/api/v1/keys'),
    stack.api('/feeds/videos.atom'),
    stack.api('/api/v1/requests', { body: { url: 'https://youtu.be/abcdefghijk' } }),
  ],
  s3: () => [
    stack.api(MEDIA, { headers: { range: 'bytes=0-3' } }),
    stack.api('/api/v1/uploads?name=a.mp4', { body: Buffer.from('not looked at') }),
    stack.api('/api/v1/videos/youtube/kept', { method: 'PATCH', body: { tags: ['a'] } }),
    stack.api('/api/v1/archive/verify', { body: {} }),
  ],
};

test.each([
  ['postgres', 'down', /PostgreSQL/],
  ['postgres', 'frozen', /PostgreSQL/],
  ['s3', 'down', /bucket|S3 server/],
  ['s3', 'frozen', /bucket/],
])('with %s %s, each route that needs it answers 503 and names it', async (server, state, name) => {
  valves[server].set(state);
  for (const { status, body } of await Promise.all(ROUTES[server]())) {
    expect([status, body]).toMatchObject([503, { code: 'unavailable', detail: expect.stringMatching(name) }]);
  }
  const unaffected = server === 's3' ? '/api/v1/videos' : '/healthz';
  expect((await stack.api(unaffected)).status).toBe(200);
});
