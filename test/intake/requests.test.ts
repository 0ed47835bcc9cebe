import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { transformFileSync } from '@swc/core';
import { RequestFailed } from '#libs/contracts';
import { StandIn } from '../support/stand-in/index.js';
import { randomId } from '../support/stand-in/video.js';
import { type Stack, startStack, until } from '../support/stack.js';

let site: StandIn;
let stack: Stack;
const failures: RequestFailed[] = [];

const publish = (message: unknown) =>
  stack.broker.jetStream.publish(
    'reprise.intake.request',
    typeof message === 'string' ? message : JSON.stringify(message),
  );
const ask = (body: object) => stack.api('/api/v1/requests', { body });
const rowsOf = (videoId: string) => stack.sql('SELECT * FROM intake.request WHERE video_id = $1', [videoId]);

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({ env: site.env, without: ['intake'] });
  stack.broker.listen(RequestFailed, (event) => failures.push(event));
});
afterAll(() => Promise.all([stack?.stop(), site?.close()]));

describe('bots', () => {
  test("what is published while intake is down is archived once it is up, in Nest's envelope too", async () => {
    const [plain, wrapped] = [site.addVideo(), site.addVideo()];
    await publish({ url: plain.url, requestedBy: 'a bot', fieldOfALaterRelease: true });
    await publish({ pattern: 'reprise.intake.request', data: { url: wrapped.url } });

    await stack.run('intake');
    await until(async () => (await rowsOf(wrapped.id))[0]?.state === 'archived');
    await until(async () => (await rowsOf(plain.id))[0]?.state === 'archived');
    expect(await rowsOf(plain.id)).toMatchObject([{ requested_by: 'a bot', lane: 'urgent' }]);
  });

  test.each([
    ['https://youtu.be/bare-text', null, 'invalid_request', 'not JSON'],
    [{ link: 'x' }, null, 'invalid_request', 'url'],
    [
      { url: 'https://youtu.be/-Zr7PHNAjJI', profile: 'gif' },
      'https://youtu.be/-Zr7PHNAjJI',
      'invalid_request',
      'profile',
    ],
    [
      { url: 'https://elsewhere.example/\0' },
      'https://elsewhere.example/',
      'unsupported_url',
      'elsewhere.example',
    ],
  ])('%j is answered by an event that names the cause', async (message, url, code, cause) => {
    failures.length = 0;
    await publish(message);
    expect(await until(() => failures[0])).toMatchObject({
      requestId: null,
      url,
      error: { code, message: expect.stringContaining(cause) },
    });
  });

  test('the example bot gets the reply of the HTTP route, and hears the outcome', async () => {
    const { code } = transformFileSync('deploy/bots/archive-bot.ts', { jsc: { target: 'es2023' } });
    const args = [
      '--input-type=module',
      '--eval',
      code,
      'bot',
      site.addVideo({ title: 'For a bot' }).url,
      'no address',
    ];
    const { stdout } = await promisify(execFile)(process.execPath, args, { env: stack.env });
    expect(stdout).toMatch(/^queued: .*\nrefused: This is not a web address.*\narchived: For a bot\n$/);
  });
});

describe('one request for a video', () => {
  test('holds for every spelling at once, and for an id that begins with a dash', async () => {
    const { id } = site.addVideo({ id: '-Zr7PHNAjJI' });
    const spellings = [
      id,
      `https://www.youtube.com/shorts/${id}`,
      `https://www.youtube.com/live/${id}`,
      `https://youtu.be/${id}?si=abc`,
      `https://m.youtube.com/watch?app=desktop&v=${id}`,
      `https://www.youtube.com/watch?v=${id}&list=PL0123456789abcdef&index=2`,
    ];
    const replies = await Promise.all([...spellings, ...spellings].map((url) => ask({ url })));
    expect(replies.map(({ status }) => status)).toEqual(Array(12).fill(202));
    expect(new Set(replies.map(({ body }) => body.id)).size).toBe(1);
    expect(replies.filter(({ body }) => body.outcome === 'queued')).toHaveLength(1);

    expect(await stack.settled(replies[0].body.id)).toMatchObject({
      state: 'archived',
      videoId: id,
      progress: 100,
    });
    expect(site.visitsTo({ id })).toHaveLength(1);
    expect((await ask({ url: id })).body.outcome).toBe('already_archived');
    expect((await stack.cli(['add', id, '--profile', 'webm'])).stdout).toContain('already_archived');
  });

  test.each([['not an address'], ['https://elsewhere.example/clip.mp4'], ['file:///etc/hostname'], ['']])(
    'is not made for %j',
    async (url) => {
      const { status, headers, body } = await ask({ url });
      expect([status, body.code]).toEqual([400, 'unsupported_url']);
      expect(headers.get('content-type')).toContain('application/problem+json');
      expect(body.detail).toContain('REPRISE_ALLOW_HOSTS');
    },
  );
});

describe('lists', () => {
  const importing = (name: string, content: string | Buffer, ...flags: string[]) => {
    writeFileSync(stack.folder.file(name), content);
    return stack.cli(['import', stack.folder.file(name), ...flags]);
  };
  beforeAll(() => stack.api('/api/v1/drip', { method: 'PATCH', body: { paused: true } }));

  test('say by line what was taken, known, skipped and bad', async () => {
    const [fresh, owned] = [randomId(11), randomId(11)];
    expect((await importing('archive.txt', `youtube ${owned}\n`)).stdout).toBe(
      '1 noted as already had (line 1)\n',
    );

    const lines = ['# wanted', `https://youtu.be/${fresh}`, fresh, owned, '-Zr7PHNAjJI', 'rubbish'];
    const { stdout, code } = await importing(
      'list.txt',
      Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'),
    );
    expect([code, ...stdout.trimEnd().split('\n')]).toEqual([
      0,
      '1 taken (line 2)',
      '1 known already (line 3): listed twice',
      '1 known already (line 5): archived',
      '1 skipped (line 4): kept elsewhere',
      expect.stringMatching(/^1 bad \(line 6\): This is not a web address/),
    ]);
    expect(await rowsOf(fresh)).toMatchObject([{ lane: 'backlog', state: 'queued' }]);
  });

  test("take from Ragtag's dump by rules and uploader, and nothing in a dry run", async () => {
    const record = (channel_name: string, duration: number) => ({
      video_id: randomId(11),
      title: '歌\0',
      channel_name,
      duration,
    });
    const records = [record('Choir Ch.', 200), record('Choir Ch.', 9_000), record('Another', 200)];
    const dump = gzipSync(records.map((each) => JSON.stringify(each)).join('\n'));
    const flags = ['--uploader', 'choir', '--max-duration', '600', '--json'];

    const { stdout } = await importing('dump.ndjson.gz', dump, ...flags, '--dry-run');
    expect(JSON.parse(stdout).counts).toEqual({ queued: 1, skipped: 2 });
    expect(await rowsOf(records[0].video_id)).toEqual([]);
    expect((await importing('dump.ndjson.gz', dump, ...flags)).stdout).toBe(stdout);
    expect(await rowsOf(records[0].video_id)).toMatchObject([{ title: '歌' }]);
  });

  test("subscribe to Takeout's channels once", async () => {
    const { id, url } = site.addChannel();
    const takeout = `Channel Id,Channel Url,Channel Title\n${id},${url},"Choir, The"\n`;
    expect((await importing('subscriptions.csv', takeout)).stdout).toBe('1 subscribed (line 2)\n');
    expect((await importing('subscriptions.csv', takeout)).stdout).toContain('1 known already');
    expect((await stack.cli(['subscriptions'])).stdout).toMatch(RegExp(`youtube:${id} .*Choir, The`));
  });

  test("wait behind the drip, which a person's request and an admin's word both pass", async () => {
    const [asked, hurried, left] = [site.addVideo(), site.addVideo(), site.addVideo()];
    await stack.api('/api/v1/backlog', {
      body: { videos: [asked, hurried, left].map(({ url }) => ({ url })) },
    });
    const change = async (body: object) => (await stack.api('/api/v1/requests/changes', { body })).body;

    const [{ id }] = await rowsOf(hurried.id);
    expect(await change({ action: 'prioritise', ids: [id], lane: 'urgent' })).toMatchObject({ changed: 1 });
    expect((await stack.archive(asked.url)).state).toBe('archived');
    expect((await stack.settled(id)).state).toBe('archived');
    expect(site.visitsTo(left)).toEqual([]);

    expect(await change({ action: 'cancel', ids: [id] })).toMatchObject({ changed: 0, refused: [{ id }] });
    expect(await change({ action: 'cancel', state: 'queued' })).toEqual({
      changed: 3,
      refused: [],
      more: false,
    });
    expect(await change({ action: 'retry', state: 'cancelled' })).toMatchObject({ changed: 3 });
    expect(await rowsOf(left.id)).toMatchObject([{ state: 'queued' }]);
  });
});
