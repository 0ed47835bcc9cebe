import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import pg from 'pg';
import { submit } from '../../cli/src/requests/submit.js';
import { clip } from '../support/clips.js';
import { until } from '../support/until.js';
import { Manifests } from './support/manifests.js';
import { Rehearsal } from './support/rehearsal.js';
import { archivedVideo, requestWhen } from './support/requests.js';

const manifests = Manifests.dev();
const rehearsal = new Rehearsal(manifests);
const STANDING = ['intake', 'download', 'storage', 'catalog', 'web'];

const source = createServer((request, response) => {
  if (request.url !== '/a.mp4') return void response.writeHead(429).end();
  void clip({ video: 'h264' }).then((path) =>
    response.setHeader('content-type', 'video/mp4').end(readFileSync(path)),
  );
});
const addressOf = (name: string) => `http://127.0.0.1:${source.address().port}/${name}`;
const drained = (name: string) => until(async () => (await rehearsal.lag(name)) === 0);

beforeAll(async () => {
  await once(source.listen(0, '127.0.0.1'), 'listening');
  await rehearsal.startServers(manifests.containerOf('postgres').env);
});
afterAll(async () => {
  source.close();
  await rehearsal.stop();
});

test('the migration Job creates every consumer that KEDA reads, before any pod has run', async () => {
  await expect(rehearsal.lag('transcode')).rejects.toThrow(TypeError);
  expect((await rehearsal.spawn('migrate').ended).code).toBe(0);
  expect([await rehearsal.lag('transcode'), await rehearsal.lag('download')]).toEqual([0, 0]);
});

test('replicas that start together on an empty database all become ready, and serve metrics', async () => {
  const pods = await Promise.all([...STANDING, 'catalog', 'intake'].map((name) => rehearsal.start(name)));
  for (const { url } of pods) await until(async () => (await fetch(`${url}/readyz`)).ok);
  expect(await (await fetch(`${pods[0].url}/metrics`)).text()).toContain('reprise_queue_jobs{');
  expect(await Promise.all(pods.slice(-2).map((pod) => pod.stop()))).toMatchObject([
    { code: 0 },
    { code: 0 },
  ]);
});

test("a service's database role can read no other's tables", async () => {
  const client = new pg.Client(rehearsal.environmentOf('web').REPRISE_DATABASE_URL);
  await client.connect();
  await expect(client.query('SELECT FROM intake.request').finally(() => client.end())).rejects.toThrow(
    'permission denied',
  );
});

test('the backlog is above zero with work and no transcode pod, and zero once a pod has drained it', async () => {
  const { id } = await submit(rehearsal.client, addressOf('a.mp4'), {});
  await until(async () => (await rehearsal.lag('transcode')) > 0);

  const pod = await rehearsal.start('transcode');
  expect(await archivedVideo(rehearsal, id)).toEqual({ codec: 'vp9', frames: 10, versions: 1 });
  await drained('transcode');
  expect((await pod.stop()).code).toBe(0);
});

test.each([
  ['finishes it within the grace period', 1, {}, /"job":"reprise.work.encode.chunk".*job done/],
  ['hands it back when there is no time', 2, { REPRISE_DRAIN_SECONDS: '0' }, /job handed back/],
])(
  'a pod that gets SIGTERM during a chunk %s, and nothing is lost',
  async (_, seed, changes, farewell) => {
    const long = await clip({
      video: 'h264',
      width: 480,
      height: 270,
      seconds: 24,
      fps: 25,
      seed,
    });
    const { id } = await submit(rehearsal.client, long, {});
    const pod = await rehearsal.start('transcode', changes);
    await requestWhen(rehearsal, id, ({ chunks }) => chunks?.running > 0);

    const { code, stderr } = await pod.stop('SIGTERM');
    expect([code, stderr.slice(stderr.indexOf('draining'))]).toEqual([0, expect.stringMatching(farewell)]);
    expect(await rehearsal.lag('transcode')).toBeGreaterThan(0);

    const volunteer = await rehearsal.start('transcode', {
      REPRISE_NATS_USER: 'volunteer-transcode',
      REPRISE_NATS_PASSWORD: manifests.containerOf('nats').env.NATS_VOLUNTEER_TRANSCODE_PASSWORD,
    });
    expect(await archivedVideo(rehearsal, id)).toEqual({ codec: 'vp9', frames: 600, versions: 1 });
    await volunteer.stop();
  },
  400_000,
);

test('a request that waits for a retry is no backlog', async () => {
  const { id } = await submit(rehearsal.client, addressOf('limited.mp4'), {});
  const request = await requestWhen(rehearsal, id, ({ state }) => state === 'waiting');
  await drained('download');
  expect([request.error.code, await rehearsal.lag('transcode')]).toEqual(['rate_limited', 0]);
});

test('NATS refused no service anything', () => {
  expect(rehearsal.violations).toEqual([]);
});
