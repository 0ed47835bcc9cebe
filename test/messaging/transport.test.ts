import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { Failure, GetVideo, IndexVersion, MESSAGES, RecordFailure } from '#libs/contracts';
import { Broker, Claims, DeadLetter, JetStreamTransport, NatsSettings } from '#libs/messaging';
import { pause, ProcessSettings } from '#libs/runtime';
import { MAX_DELIVERIES } from '../../libs/messaging/src/verdict.js';
import { type Stack, startStack, until } from '../support/stack.js';

let stack: Stack;
const workers = [];

beforeAll(async () => {
  stack = await startStack({ only: [], env: { REPRISE_REDELIVERY_DELAY_SECONDS: '0.001' } });
});
afterEach(async () => {
  await Promise.all(workers.splice(0).map((worker) => worker.stop()));
  for (const stream of ['WORK', 'DEAD']) await stack.broker.manager.streams.purge(stream);
  await stack.broker.declareTopology();
});
afterAll(() => stack?.stop());

/** A catalog process whose every message goes to `handle`. */
async function startWorker(handle, { slots = 1, env = {}, without = '' } = {}) {
  const settings = { ...stack.env, ...env };
  const broker = await Broker.connect(new NatsSettings(settings), 'worker');
  const process = new ProcessSettings(settings);
  const transport = new JetStreamTransport({
    service: 'catalog',
    broker,
    process,
    slots: { catalog: slots },
  });
  for (const { subject, kind } of MESSAGES.values()) {
    if (kind !== 'event' && subject.includes('.catalog.') && subject !== without)
      transport.addHandler(subject, handle);
  }
  const worker = { broker, transport, stop: () => transport.close().then(() => broker.close()) };
  workers.push(worker);
  await new Promise(
    (resolve, reject) => void transport.listen((error) => (error ? reject(error) : resolve(0))),
  );
  return worker;
}

async function send(videoId = 'a', lane = 'urgent') {
  const ticket = { requestId: randomUUID(), attempt: 1, lane, version: 'v1', profile: 'webm', options: {} };
  await stack.broker.publish(IndexVersion, { site: 'web', videoId, version: 'v1', ticket });
  return ticket;
}

const consumer = () => stack.broker.jetStream.consumers.get('WORK', 'catalog-urgent');
/** How many jobs have been handed out and are not yet acked. */
const taken = async () => (await (await consumer()).info()).num_ack_pending;
const jobsLeft = (count) => until(async () => (await stack.jobsIn('catalog')) === count);
const drained = () => jobsLeft(0);
const lastIn = (stream, subject) =>
  until(async () =>
    (await stack.broker.manager.streams.getMessage(stream, { last_by_subj: subject })).json(),
  );
const deadLetter = async () => DeadLetter.parse(await lastIn('DEAD', 'reprise.dead.>'));
const reportedFailure = async () => (await lastIn('WORK', `${RecordFailure.subject}.>`)).failure;
const aborted = (signal) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

async function shortenAckWait(seconds) {
  const env = { REPRISE_ACK_WAIT_SECONDS: String(seconds) };
  const broker = await Broker.connect(new NatsSettings({ ...stack.env, ...env }), 'intake');
  await broker.declareTopology().finally(() => broker.close());
  return env;
}

test('keeps jobs while no worker runs, and then serves the urgent lane first', async () => {
  for (const [id, lane] of [
    ['b1', 'backlog'],
    ['u1', 'urgent'],
    ['b2', 'backlog'],
    ['u2', 'urgent'],
  ])
    await send(id, lane);
  const seen = [];
  await startWorker(async ({ videoId }) => seen.push(videoId));
  await until(() => seen.length === 4);
  expect(seen).toEqual(['u1', 'u2', 'b1', 'b2']);
});

test('takes one job for each free slot, and leaves the rest to other workers', async () => {
  for (const id of 'abcde') await send(id);
  const finishers = [];
  const hold = (_, work) => Promise.race([new Promise((done) => finishers.push(done)), aborted(work.signal)]);
  await startWorker(hold, { slots: 2 });
  await until(() => finishers.length >= 2);
  expect([await taken(), await stack.jobsIn('catalog')]).toEqual([2, 5]);

  finishers[0]();
  await until(() => finishers.length >= 3);
  await jobsLeft(4);
  expect([await taken(), finishers.length]).toEqual([2, 3]);
});

test('stores a job once when its sender runs twice', async () => {
  const ticket = await send();
  await stack.broker.publish(IndexVersion, { site: 'web', videoId: 'a', version: 'v1', ticket });
  expect(await stack.jobsIn('catalog')).toBe(1);
});

test('leaves a job with a worker that is busy with it for longer than the ack wait', async () => {
  const env = await shortenAckWait(3);
  let runs = 0;
  await startWorker(() => pause(++runs === 1 ? 5_000 : 0), { slots: 2, env });
  await send();
  await drained();
  expect(runs).toBe(1);
});

test('gives the job of a worker that died to another', async () => {
  await shortenAckWait(1);
  await send('orphan');
  expect(await (await consumer()).next()).not.toBeNull();
  const seen = [];
  await startWorker(async ({ videoId }) => seen.push(videoId));
  await drained();
  expect(seen).toContain('orphan');
});

test('tries again after a passing fault, with a pause, and in a new scratch folder', async () => {
  const runs = [];
  const handle = async (_, work) => {
    runs.push({ folder: await work.scratch(), at: performance.now() });
    if (runs.length === 1) throw new Error('The disk hiccuped.');
  };
  await startWorker(handle, { env: { REPRISE_REDELIVERY_DELAY_SECONDS: '0.5' } });
  await send();
  await drained();
  expect(runs).toHaveLength(2);
  expect(runs[1].at - runs[0].at).toBeGreaterThan(450);
  expect(runs.filter(({ folder }) => existsSync(folder))).toEqual([]);
});

test('dead-letters a job that keeps failing, with its cause, and tells intake', async () => {
  await startWorker(() => Promise.reject(new Error('Cannot open https://user:hunter2@example.com/')));
  await send();
  expect(await deadLetter()).toMatchObject({
    cause: 'Cannot open https://***@example.com/',
    deliveries: MAX_DELIVERIES,
  });
  expect((await reportedFailure()).code).toBe('internal');
  await drained();
});

test('reports a named failure to intake, and does not try again', async () => {
  let runs = 0;
  await startWorker(() => Promise.reject(new Failure('bad_media', `Not a video (run ${++runs}).`)));
  await send();
  await drained();
  expect(await reportedFailure()).toEqual({ code: 'bad_media', message: 'Not a video (run 1).' });
});

test.each([
  ['not JSON', '{"site":', /not JSON/],
  ['of the wrong shape', '{"site":"web"}', /videoId/],
])('dead-letters at once a message that is %s, and goes on', async (_, body, cause) => {
  const seen = [];
  await startWorker(async ({ videoId }) => seen.push(videoId));
  await stack.broker.jetStream.publish(`${IndexVersion.subject}.urgent._`, body);
  await send('next');
  expect(await deadLetter()).toMatchObject({ body, cause: expect.stringMatching(cause), deliveries: 1 });
  await drained();
  expect(seen).toEqual(['next']);
});

test.each([
  ['a field of its own', IndexVersion.subject, { videoId: 7 }, {}],
  ['its ticket', IndexVersion.subject, {}, { lane: 'express', options: { maxHeight: 'best' } }],
  ['its name', 'reprise.work.catalog.of-a-later-release', {}, {}],
])('tells intake of a job that it cannot read for %s', async (_, subject, fields, ticketFields) => {
  await startWorker(async () => undefined);
  const attempt = { requestId: randomUUID(), attempt: 3 };
  const ticket = { ...attempt, lane: 'urgent', version: 'v1', profile: 'webm', options: {}, ...ticketFields };
  const job = { site: 'web', videoId: 'a', version: 'v1', ticket, ...fields };
  await stack.broker.jetStream.publish(`${subject}.urgent.${attempt.requestId}`, JSON.stringify(job));
  expect(RecordFailure.schema.parse(await lastIn('WORK', `${RecordFailure.subject}.>`))).toMatchObject({
    ticket: attempt,
    failure: { code: 'internal', message: expect.stringMatching(/Malformed|No handler/) },
  });
});

test('stops a running job whose request is called off, and drops it', async () => {
  let signal;
  await startWorker((_, work) => aborted((signal = work.signal)));
  const ticket = await send();
  await until(() => signal);
  await new Claims(stack.broker).callOff(ticket);
  await drained();
  expect(signal.reason.message).toMatch(/called off/);
});

test('while draining, is not ready, finishes the job in hand and takes no other', async () => {
  let finish;
  const env = { REPRISE_DRAIN_SECONDS: '120' };
  const { transport } = await startWorker(() => new Promise((done) => (finish = done)), { env });
  await send('a');
  await send('b');
  await until(() => finish);

  const closed = transport.close();
  expect(() => transport.assertWorking()).toThrow('Draining');
  finish();
  await closed;
  await jobsLeft(1);
  expect(await taken()).toBe(0);
});

test('hands back a job that outlasts the drain time', async () => {
  await shortenAckWait(3_600);
  let signal;
  const leaving = await startWorker((_, work) => aborted((signal = work.signal)));
  await send('unfinished');
  await until(() => signal);
  await leaving.stop();

  const seen = [];
  await startWorker(async ({ videoId }) => seen.push(videoId));
  await drained();
  expect(seen).toEqual(['unfinished']);
});

test('gives a caller the refusal of the handler, or says that the service is away', async () => {
  await expect(stack.broker.call(GetVideo, { id: 'a' })).rejects.toMatchObject({ code: 'unavailable' });
  await startWorker(() => Promise.reject(new Failure('not_found', 'No such video.')));
  await expect(stack.broker.call(GetVideo, { id: 'a' })).rejects.toMatchObject({
    code: 'not_found',
    message: 'No such video.',
  });
});

test('sends no reply into a queue', async () => {
  const asked = [];
  await startWorker(async ({ id }) => asked.push(id));
  const reply = `${RecordFailure.subject}.urgent._`;
  stack.broker.connection.publish(GetVideo.subject, '{"id":"misdirected"}', { reply });
  await stack.broker.connection.request(GetVideo.subject, '{"id":"plain"}', { timeout: 60_000 });
  expect(asked).toEqual(['plain']);
});

test('refuses to start when a job has no handler', async () => {
  await expect(startWorker(async () => undefined, { without: IndexVersion.subject })).rejects.toThrow(
    `catalog has no handler for ${IndexVersion.subject}`,
  );
});
