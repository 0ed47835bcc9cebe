import { afterAll, beforeAll } from '@jest/globals';
import { BackupStatus } from '#libs/contracts';
import { RepriseProcess } from '../../bench/harness/reprise-process.js';
import { submit } from '../../cli/src/requests/submit.js';
import { clip } from '../support/clips.js';
import { until } from '../support/until.js';
import { Manifests } from './support/manifests.js';
import { startNats } from './support/nats-node.js';
import { Rehearsal } from './support/rehearsal.js';
import { archivedVideo, requestWhen } from './support/requests.js';

const manifests = Manifests.production({ tls: true });
const rehearsal = new Rehearsal(manifests);

beforeAll(() => rehearsal.startServers(manifests.passwords));
afterAll(() => rehearsal.stop());

const report = async ({ monitor }, path: string) => (await fetch(`${monitor}${path}`)).json();

test('with TLS to all three servers, a NATS cluster that loses its leader mid-run loses nothing', async () => {
  expect(await rehearsal.spawn('migrate').ended).toMatchObject({ code: 0 });
  await Promise.all(
    ['intake', 'transcode', 'storage', 'catalog', 'web'].map((name) => rehearsal.start(name)),
  );

  const ids = [];
  for (const seed of [1, 2, 3, 4]) {
    const path = await clip({ video: 'h264', width: 320, height: 180, seconds: 12, fps: 25, seed });
    ids.push((await submit(rehearsal.client, path, {})).id);
  }
  await requestWhen(rehearsal, ids.at(-1), ({ state }) => state === 'transcoding');

  const { account_details } = await report(rehearsal.nats[0], '/jsz?acc=REPRISE&streams=true&config=true');
  const streams = account_details[0].stream_detail;
  expect(streams.filter(({ config }) => config.num_replicas !== 3)).toEqual([]);
  const { leader } = streams.find(({ name }) => name === 'WORK').cluster;
  await until(async () => (await rehearsal.lag('transcode')) > 0);
  await rehearsal.nats.splice(Number(leader.at(-1)), 1)[0].kill();

  for (const id of ids)
    expect(await archivedVideo(rehearsal, id)).toEqual({ codec: 'vp9', frames: 300, versions: 1 });
  await until(async () => (await rehearsal.lag('transcode')) === 0);
}, 600_000);

test("the CronJob's backup is whole, and one with a service's role says that it is partial", async () => {
  const folder = { REPRISE_BACKUP_DIR: rehearsal.folder.file('backups') };
  expect(await rehearsal.spawn('backup', folder).ended).toMatchObject({ code: 0 });
  expect(await rehearsal.client.get('/backups', BackupStatus)).toMatchObject({ state: 'ok' });

  const { REPRISE_DATABASE_URL } = rehearsal.environmentOf('web');
  expect(await rehearsal.spawn('backup', { ...folder, REPRISE_DATABASE_URL }).ended).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/partial.*intake and catalog/),
  });
  expect(await rehearsal.client.get('/backups', BackupStatus)).toMatchObject({ state: 'failed' });
});

test.each([
  [
    'REPRISE_NATS_URL',
    () => ({ REPRISE_NATS_CA_FILE: '', REPRISE_NATS_URL: `tls://${rehearsal.nats[0].address}` }),
  ],
  ['REPRISE_S3_ENDPOINT', () => ({ REPRISE_S3_CA_FILE: '' })],
  [
    'REPRISE_DATABASE_URL',
    (env) => ({ REPRISE_DATABASE_URL: env.REPRISE_DATABASE_URL.replace(/&sslrootcert.*/, '') }),
  ],
])('a server whose certificate is not trusted stops start-up, naming %s', async (setting, distrust) => {
  const { code, stderr } = await rehearsal.spawn('catalog', distrust(rehearsal.environmentOf('catalog')))
    .ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(RegExp(`certificate.*${setting}`))]);
  expect(stderr).not.toContain('Trying again');
});

test('a NATS server that asks for a client certificate is given one', async () => {
  const { cert, key, ca } = rehearsal.certificate;
  const flags = ['--tlsverify', '--tlscert', cert, '--tlskey', key, '--tlscacert', ca];
  const node = await startNats([...flags, '--jetstream', '--store_dir', '/etc/nats/']);
  const { code } = await new RepriseProcess(['migrate'], {
    REPRISE_NATS_URL: `tls://${node.address}`,
    REPRISE_NATS_CA_FILE: ca,
    REPRISE_NATS_CERT_FILE: cert,
    REPRISE_NATS_KEY_FILE: key,
  }).ended.finally(() => node.kill());
  expect(code).toBe(0);
});
