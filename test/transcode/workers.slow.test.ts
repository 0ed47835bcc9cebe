import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { expectToPlayAlike, resultOf } from './examine.js';
import { GatedFfmpeg, isRunning } from './gated-ffmpeg.js';
import { handIn } from './hand-in.js';

let stack: Stack;
let gate: GatedFfmpeg;
let worker;
let seed = 100;

const startWorker = (env = {}) =>
  stack.run('transcode', {
    REPRISE_FFMPEG: gate.program,
    REPRISE_SCRATCH_DIR: stack.folder.file('work'),
    REPRISE_TRANSCODE_PRESET: 'fast',
    REPRISE_TRANSCODE_SLOTS: '1',
    REPRISE_TRANSCODE_CHUNK_SECONDS: '1',
    ...env,
  });
/** Each second of it is a chunk. */
const video = (seconds: number) => clip({ video: 'h264', audio: 'none', seconds, seed: seed++ });
const view = async (id: string) => (await stack.api(`/api/v1/requests/${id}`)).body;
const scratchIsEmpty = () => readdirSync(stack.folder.file('work')).length === 0;

beforeAll(async () => {
  stack = await startStack({ without: ['download', 'transcode'], env: { REPRISE_ACK_WAIT_SECONDS: '8' } });
  gate = new GatedFfmpeg(stack.folder.file('gate'));
  worker = await startWorker();
});
beforeEach(() => gate.close());
afterAll(() => stack.stop());

test('a remux passes the encodes, and an urgent video passes the chunks of the backlog', async () => {
  const backlog = await handIn(stack, await video(4), { lane: 'backlog' });
  await gate.held();
  expect(await stack.archive(await clip())).toMatchObject({ state: 'archived' });

  const urgent = await stack.submit(await video(1));
  await worker.says(new RegExp(`transcode.video","requestId":"${urgent.id}.*job done`));
  await gate.letOnePass();
  await gate.letOnePass();
  expect(await stack.settled(urgent.id)).toMatchObject({ state: 'archived' });
  await until(async () => (await view(backlog.id)).chunks?.running === 1);
  expect((await view(backlog.id)).chunks).toEqual({ done: 1, running: 1, total: 4 });

  gate.open();
  expect(await stack.settled(backlog.id)).toMatchObject({ state: 'archived', chunks: null });
});

test('cancelling stops the running chunk and drops the others', async () => {
  const { id } = await stack.submit(await video(3));
  const running = await gate.held();
  await stack.api(`/api/v1/requests/${id}/cancel`, { method: 'POST' });

  await until(async () => !isRunning(running) && !(await stack.broker.holdsWorkFor(id)));
  expect(gate.arrivals).toEqual([running]);
  expect(await view(id)).toMatchObject({ state: 'cancelled' });
  await until(scratchIsEmpty);
});

test('an ffmpeg that is stopped from outside costs one more try', async () => {
  const { id } = await stack.submit(await video(1));
  process.kill(await gate.held(), 'SIGTERM');
  gate.open();
  expect(await stack.settled(id)).toMatchObject({ state: 'archived' });
  expect(gate.arrivals).toHaveLength(2);
});

test.each(['SIGTERM', 'SIGKILL'])(
  'two workers share a video, and %s to one costs one chunk',
  async (signal) => {
    const source = await video(4);
    const { id } = await stack.submit(source);
    await gate.letOnePass();
    await gate.held();
    const second = await startWorker();
    const midway = await until(async () => {
      const request = await view(id);
      return request.chunks?.running === 2 && request;
    });
    expect(midway).toMatchObject({ progress: 25, chunks: { done: 1, running: 2, total: 4 } });
    expect(midway.secondsLeft).toBeGreaterThan(0);

    await worker.stop(signal);
    worker = second;
    gate.open();
    await expectToPlayAlike((await resultOf(stack, await stack.settled(id))).path, source);
    expect(gate.arrivals).toHaveLength(5);
    await until(scratchIsEmpty);
  },
);

test('a hung ffmpeg is stopped, and its chunk runs again', async () => {
  await worker.stop();
  worker = await startWorker({ REPRISE_TRANSCODE_STALL_SECONDS: '3' });
  const { id } = await stack.submit(await video(1));
  const hung = await gate.held();
  await worker.says(/ffmpeg made no progress for 3 s/);
  expect(isRunning(hung)).toBe(false);

  gate.open();
  expect(await stack.settled(id)).toMatchObject({ state: 'archived' });
});
