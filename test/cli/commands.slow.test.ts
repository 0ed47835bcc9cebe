import { copyFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll } from '@jest/globals';
import { clip } from '../support/clips.js';
import { type Stack, startStack } from '../support/stack.js';

let stack: Stack;

// With no download service, a request for an address stays queued, and nothing is fetched.
beforeAll(async () => void (stack = await startStack({ without: ['download'] })));
afterAll(() => stack?.stop());

const json = async (...args: string[]) => JSON.parse((await stack.cli([...args, '--json'])).stdout);

test('add --wait archives a file, search finds it, and asking again finds it archived', async () => {
  const file = stack.folder.file('夜に駆ける \u001b[31m live.webm');
  copyFileSync(await clip(), file);

  const added = await stack.cli(['add', '--wait', file]);
  expect(added.code).toBe(0);
  expect(added.stdout).toMatch(/^archived: 夜に駆ける.*live\n/);
  expect(added.stdout + added.stderr).not.toContain('\u001b');
  expect((await stack.api(/http\S+/.exec(added.stdout)[0])).status).toBe(200);

  const [again] = await json('add', file);
  expect(again).toMatchObject({ source: file, outcome: 'already_archived', site: 'local' });
  expect((await stack.cli(['search', '駆ける'])).stdout).toMatch(RegExp(`local +${again.videoId} +0:01`));
  expect(await stack.cli(['search', 'absent'])).toEqual({
    code: 0,
    stdout: '',
    stderr: 'No videos found.\n',
  });
});

test('add says why each bad source fell short, archives the good one, and exits with 1', async () => {
  const text = stack.folder.file('notes.mp4');
  writeFileSync(text, 'This is no video.');
  const sources = ['missing.mp4', stack.folder.path, 'ftp://127.0.0.1/a.mp4', text, await clip({ seed: 2 })];

  const { code, stdout } = await stack.cli(['add', '--wait', '--json', ...sources]);
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([
    { outcome: 'refused', error: { message: expect.stringContaining('no such file') } },
    { outcome: 'refused', error: { message: expect.stringContaining('reprise import') } },
    { outcome: 'refused', error: { code: 'unsupported_url' } },
    { state: 'failed', error: { code: 'bad_media' } },
    { state: 'archived' },
  ]);
});

test('a request can be seen, cancelled and tried again', async () => {
  const [{ id }] = await json('add', '--profile', 'audio', 'http://127.0.0.1/talk.mp4');
  expect(await json('status', id)).toMatchObject({ state: 'queued', profile: 'audio' });

  const cancelled = await stack.cli(['cancel', 'nonsense', id]);
  expect(cancelled).toMatchObject({ code: 1, stderr: expect.stringContaining('Cannot cancel nonsense') });
  expect((await stack.cli(['status', '--state', 'cancelled'])).stdout).toMatch(RegExp(`${id} +cancelled`));
  expect(await json('retry', id)).toMatchObject([{ id, state: 'queued' }]);
});

test('commands find the local stack by its folder, and say so when the key is wrong', async () => {
  expect((await stack.cli(['status'], { REPRISE_URL: '', REPRISE_KEY: '' })).code).toBe(0);
  const refused = await stack.cli(['status'], { REPRISE_KEY: 'wrong' });
  expect(refused).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('REPRISE_KEY') });
});

test('doctor names a misspelt setting and a missing program, and passes the rest', async () => {
  const env = { REPRISE_TRANSCODE_SLOT: '2', REPRISE_FFPROBE: stack.folder.file('no-ffprobe') };
  const { code, stdout } = await stack.cli(['doctor', '--json'], env);
  expect(code).toBe(1);
  expect(Object.fromEntries(JSON.parse(stdout).map((finding) => [finding.check, finding]))).toMatchObject({
    settings: { verdict: 'warning', detail: expect.stringContaining('REPRISE_TRANSCODE_SLOT') },
    ffprobe: { verdict: 'fault', detail: expect.stringContaining('no-ffprobe') },
    ffmpeg: { verdict: 'ok' },
    server: { verdict: 'ok' },
    requests: { verdict: 'ok' },
  });
});

test.each([
  ['cannot encode HDR', '/zscale/d', 'HDR'],
  ['is too old', 's/^ffmpeg version [^ ]*/ffmpeg version 5.1.9-0+deb12u1/', '5.1.9 is older than 7'],
])('doctor warns of an ffmpeg that %s', async (_, edit, detail) => {
  const ffmpeg = stack.folder.file('lesser-ffmpeg');
  writeFileSync(ffmpeg, `#!/bin/sh\n"$REAL_FFMPEG" "$@" | sed '${edit}'\n`, { mode: 0o755 });
  const env = { REPRISE_FFMPEG: ffmpeg, REAL_FFMPEG: process.env.REPRISE_FFMPEG };
  const findings = JSON.parse((await stack.cli(['doctor', '--json'], env)).stdout);
  expect(findings.find(({ check }) => check === 'ffmpeg')).toMatchObject({
    verdict: 'warning',
    detail: expect.stringContaining(detail),
  });
});
