import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { request as httpRequest } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { Heartbeat } from '#libs/contracts';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';
import { issueKeys, listen } from './clients.js';

let site: StandIn;
let stack: Stack;
let keys;

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({
    env: { ...site.env, REPRISE_UPLOAD_MAX_MB: '1', REPRISE_WORKER_NAME: 'pod-1' },
  });
  keys = await issueKeys(stack);
});
afterAll(() => Promise.all([stack?.stop(), site?.close()]));

const sha256 = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

describe('a request', () => {
  let video;

  test('is followed live, shows on its worker, and ends in a video whose files match their checksums', async () => {
    video = site.addVideo({ id: '-Zr7PHNAjJI', title: 'a/b <&> 歌' });
    let release;
    video.held = new Promise((resolve) => (release = resolve));
    const pipeline = await listen(stack, '/api/v1/events');
    const workers = await listen(stack, '/api/v1/workers/events', keys.viewer);

    const asked = await stack.api('/api/v1/requests', { key: keys.queuer, body: { url: video.url } });
    expect(asked.status).toBe(202);
    expect(asked.body).toEqual({
      id: expect.any(String),
      outcome: 'queued',
      site: 'youtube',
      videoId: video.id,
    });
    const request = await listen(stack, `/api/v1/requests/${asked.body.id}/events`, keys.queuer);
    expect(request.type).toBe('text/event-stream');
    await until(() => request.events().some(({ data }) => data.state === 'downloading'));
    const downloader = await until(() =>
      workers
        .events()
        .at(-1)
        ?.data.items.find(({ status }) => status.startsWith('Downloading')),
    );
    expect(downloader).toMatchObject({ name: 'pod-1', service: 'download', online: true });

    release();
    await request.ended;
    expect(request.events().at(-1).data).toMatchObject({
      state: 'archived',
      requestedBy: 'a queuer',
      error: null,
    });
    await until(() => pipeline.events().some(({ name }) => name === 'archived'));
    expect(pipeline.events().map(({ name }) => name)).toContain('progress');
    pipeline.close();
    workers.close();

    const { body } = await stack.api(`/api/v1/videos/youtube/${video.id}`, { key: keys.viewer });
    expect(body).toMatchObject({ id: video.id, title: 'a/b <&> 歌', width: 160, height: 90 });
    expect(body.files.map(({ kind }) => kind).sort()).toEqual(['info', 'media', 'thumbnail']);
    for (const { url, size, sha256: expected } of body.files) {
      const { bytes } = await stack.api(url, { key: keys.viewer });
      expect([bytes.length, sha256(bytes)]).toEqual([size, expected]);
    }
  });

  test('is answered already_archived afterwards, though curl labels its JSON a form', async () => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const again = await stack.api('/api/v1/requests', { headers, body: JSON.stringify({ url: video.url }) });
    expect(again.body.outcome).toBe('already_archived');
  });

  test('has a video that viewers can report, and admins can settle the report', async () => {
    const body = { reason: 'broken', message: 'No sound\0 <b>' };
    const sent = await stack.api(`/api/v1/videos/youtube/${video.id}/reports`, { key: keys.viewer, body });
    expect(sent.body).toMatchObject({ status: 'open', message: 'No sound <b>', reportedBy: 'a viewer' });
    expect((await stack.api('/api/v1/reports')).body).toMatchObject({
      open: 1,
      items: [{ title: video.title }],
    });
    await stack.api(`/api/v1/reports/${sent.body.id}`, { method: 'PATCH', body: { status: 'resolved' } });
    expect((await stack.api('/api/v1/reports?status=open')).body).toMatchObject({ open: 0, items: [] });
  });
});

describe('an upload', () => {
  const upload = (name: string, body) =>
    stack.api(`/api/v1/uploads?name=${encodeURIComponent(name)}`, { body });

  test('takes its title from its name and its id from its content', async () => {
    const bytes = await readFile(await clip());
    const { status, body } = await upload('C:\\clips\\42% of you.webm', bytes);
    expect([status, body.site, body.videoId]).toEqual([202, 'local', sha256(bytes).slice(0, 16)]);
    expect(await stack.settled(body.id)).toMatchObject({ state: 'archived', title: '42% of you' });
    expect((await upload('again.webm', bytes)).body.outcome).toBe('already_archived');
  });

  test('that is under way is finished by a web that has been told to stop', async () => {
    const web = await stack.run('web', { REPRISE_DRAIN_SECONDS: '120' });
    const bytes = await readFile(await clip());
    const headers = { authorization: `Bearer ${stack.adminKey}`, expect: '100-continue' };
    const sending = httpRequest(`${web.url}/api/v1/uploads?name=a.webm`, { method: 'POST', headers });
    await once(sending, 'continue');
    const stopped = web.stop();
    await until(async () => (await fetch(`${web.url}/readyz`)).status === 503);
    const [response] = await once(sending.end(bytes), 'response');
    expect(response.statusCode).toBe(202);
    await stopped;
  });

  test('is refused past the limit, with or without a length, and leaves nothing in staging', async () => {
    const large = Buffer.alloc(1_000_001);
    const unsized = await fetch(`${stack.url}/api/v1/uploads?name=a.mp4`, {
      method: 'POST',
      headers: { authorization: `Bearer ${stack.adminKey}` },
      body: new Blob([large]).stream(),
      duplex: 'half',
    });
    for (const problem of [(await upload('a.mp4', large)).body, await unsized.json()]) {
      expect(problem).toMatchObject({
        status: 413,
        detail: expect.stringContaining('REPRISE_UPLOAD_MAX_MB'),
      });
    }
    await until(async () => (await stack.stagingBucket.list('uploads/').next()).done);
  });
});

const NO_ID = '00000000-0000-4000-8000-000000000000';

test.each([
  ['/api/v1/requests', { url: 'https://example.invalid/a' }, 400, 'unsupported_url', /REPRISE_ALLOW_HOSTS/],
  ['/api/v1/requests', { url: 7 }, 400, 'invalid_request', /^url:/],
  ['/api/v1/requests', { url: 'x', profile: 'avi' }, 400, 'invalid_request', /^profile:/],
  ['/api/v1/requests', '{"url":', 400, 'invalid_request', /not JSON/],
  ['/api/v1/requests', 'null', 400, 'invalid_request', /expected object/],
  ['/api/v1/requests', { url: 'x'.repeat(70_000) }, 413, 'too_large', /65,536 bytes/],
  ['/api/v1/requests/nonsense', undefined, 400, 'invalid_request', /^id:/],
  [`/api/v1/requests/${NO_ID}`, undefined, 404, 'not_found', /no request/],
  [`/api/v1/requests/${NO_ID}/events`, undefined, 404, 'not_found', /no request/],
  ['/api/v1/uploads?name=a.mp4', '', 400, 'invalid_request', /empty/],
  ['/api/v1/uploads', 'bytes', 400, 'invalid_request', /^name:/],
  ['/api/v1/videos?limit=0', undefined, 400, 'invalid_request', /^limit:/],
  ['/api/v1/videos?cursor=zzz', undefined, 400, 'invalid_request', /^cursor:/],
  ['/api/v1/videos/youtube/%00x', undefined, 404, 'not_found', /No video x/],
  ['/api/v1/videos/youtube/%E0%A4%A', undefined, 400, 'invalid_request', /not well formed/],
  [`/api/v1/videos?q=${'a'.repeat(17_000)}`, undefined, 400, 'invalid_request', /16 KiB/],
  ['/api/v1/nothing', undefined, 404, 'not_found', /\/api\/docs/],
  ['/api/v1/nothing', {}, 404, 'not_found', /\/api\/docs/],
])('bad input is a problem that names its cause (case %#)', async (path, body, status, code, detail) => {
  const reply = await stack.api(path, { body });
  expect(reply.headers.get('content-type')).toMatch(/^application\/problem\+json/);
  expect(reply.status).toBe(status);
  expect(reply.body).toMatchObject({ status, code, detail: expect.stringMatching(detail) });
});

test('a Content-Type that makes no sense is a problem too', async () => {
  const reply = await stack.api('/api/v1/requests', { body: '{}', headers: { 'content-type': ';;' } });
  expect(reply.body).toMatchObject({ status: 400, code: 'invalid_request' });
});

test('a worker goes offline when its heartbeat stops', async () => {
  const find = async () =>
    (await stack.api('/api/v1/workers')).body.items.find(({ name }) => name === 'laptop');
  stack.broker.signal(Heartbeat, { name: 'laptop', service: 'transcode', jobs: [], stopped: false });
  expect(await until(find)).toMatchObject({ online: true, status: 'Idle' });
  const [{ left }] = await stack.sql(
    `UPDATE web.workers SET online_until = online_until - interval '15 s' WHERE name = 'laptop' RETURNING online_until > now() AS left`,
  );
  expect(left).toBe(false);
  expect(await find()).toMatchObject({ online: false, status: 'Offline' });
});

test('`reprise keys` shows a key once, stores only its hash, revokes it, and leaves an audit trail', async () => {
  const key = (await stack.cli(['keys', 'add', 'crawler', '--role', 'queuer'])).stdout.trim();
  expect((await stack.api('/api/v1/session', { key })).body.caller).toEqual({
    name: 'crawler',
    role: 'queuer',
  });
  expect((await stack.api('/api/v1/keys', { body: { name: 'crawler', role: 'admin' } })).status).toBe(409);

  const { stdout: listed } = await stack.cli(['keys']);
  expect(listed).toMatch(/queuer .* crawler/);
  expect((await stack.cli(['keys', 'revoke', 'crawler'])).stdout).toContain('Revoked');
  expect((await stack.api('/api/v1/videos', { key })).status).toBe(401);

  const { body: audit } = await stack.api('/api/v1/audit?limit=2');
  expect(audit.items).toMatchObject([
    { actor: 'admin', method: 'DELETE' },
    { actor: 'admin', path: '/api/v1/keys', detail: { name: 'crawler', role: 'queuer' } },
  ]);
  const kept = JSON.stringify([listed, audit, await stack.sql('SELECT * FROM web.keys'), stack.logs]);
  expect(kept).not.toContain(key);
  expect(kept).not.toContain(stack.adminKey);
});

test('the OpenAPI document and its page are made from the schemas', async () => {
  const { body: document } = await stack.api('/api/v1/openapi.json', { key: null });
  const { requestBody, responses } = document.paths['/api/v1/requests'].post;
  expect(requestBody.content['application/json'].schema).toMatchObject({
    required: ['url'],
    properties: { profile: { default: 'webm' } },
  });
  expect(responses[202].content['application/json'].schema.properties.outcome.enum).toContain(
    'already_queued',
  );

  const { body: page } = await stack.api('/api/docs', { key: null });
  const ids = [];
  for (const [path, operations] of Object.entries(document.paths)) {
    expect(page).toContain(path);
    for (const { operationId, parameters } of Object.values(operations)) {
      ids.push(operationId);
      const declared = parameters.filter((each) => each.in === 'path').map(({ name }) => `{${name}}`);
      expect([path, declared.sort()]).toEqual([path, (path.match(/\{\w+\}/g) ?? []).sort()]);
    }
  }
  expect(new Set(ids).size).toBe(ids.length);
});
