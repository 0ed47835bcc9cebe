import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { afterAll, beforeAll } from '@jest/globals';
import { connect } from 'nats';
import * as contracts from '#libs/contracts';
import { Broker, Claims, NatsSettings } from '#libs/messaging';
import { jobSubject, poolsOf } from '../../libs/messaging/src/topology.js';
import { until } from '../support/until.js';
import { startNats } from './support/nats-node.js';

const passwords = parseEnv(execFileSync('deploy/passwords.sh', { encoding: 'utf8' }));
const passwordOf = (user: string) => passwords[`NATS_${user.toUpperCase().replace('-', '_')}_PASSWORD`];

let server, intake: Broker;

beforeAll(async () => {
  server = await startNats(['--config', '/etc/nats/server.conf'], passwords);
  const env = {
    REPRISE_NATS_URL: `nats://${server.address}`,
    REPRISE_NATS_USER: 'intake',
    REPRISE_NATS_PASSWORD: passwordOf('intake'),
  };
  intake = await Broker.connect(new NatsSettings(env), 'intake');
  await intake.declareTopology();
});
afterAll(async () => {
  await intake?.close();
  await server?.kill();
});

/** The subjects that the server lets a user use, of those given. */
async function allowed(user: string, action: 'publish' | 'subscribe', subjects: string[]) {
  const connection = await connect({ servers: server.address, user, pass: passwordOf(user) });
  const refused = new Set();
  const watching = (async () => {
    for await (const { permissionContext } of connection.status()) {
      refused.add(permissionContext?.subject);
      if (permissionContext?.subject === 'the.end') return;
    }
  })();
  for (const subject of subjects) connection[action](subject);
  connection.publish('the.end');
  await watching;
  await connection.close();
  return subjects.filter((subject) => !refused.has(subject));
}

/** The messages that a service's source hands to these methods of the broker. */
function usedBy(service: string, methods: string) {
  const folder = `services/${service}/src`;
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /(?<!\.test)\.ts$/.test(file),
  );
  const source = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8')).join('');
  const names = [...source.matchAll(RegExp(`\\.(?:${methods})\\(\\s*([A-Z]\\w+)`, 'g'))].map(
    ([, name]) => name,
  );
  return names.map((name) => ({ ...contracts })[name]).filter((message) => message?.subject);
}

const wireSubject = (message) => (message.kind === 'job' ? jobSubject(message, 'urgent') : message.subject);
const consumersOf = (service) => poolsOf(service).flatMap(({ consumers }) => consumers);
const pullsOf = (service) =>
  consumersOf(service).flatMap(({ stream, name }) =>
    ['INFO', 'MSG.NEXT'].map((verb) => `$JS.API.CONSUMER.${verb}.${stream}.${name}`),
  );
const sentBy = (service) =>
  [
    contracts.Heartbeat,
    contracts.Progress,
    contracts.RecordFailure,
    ...usedBy(service, 'publish|call|signal'),
  ].map(wireSubject);
const everyMessage = [...contracts.MESSAGES.values()];

test.each(contracts.SERVICES)('%s may send, pull and hear all that its code does', async (service) => {
  const acks = consumersOf(service).map(({ stream, name }) => `$JS.ACK.${stream}.${name}.1.1.1.1.0`);
  const sent = [...sentBy(service), ...pullsOf(service), ...acks];
  expect(await allowed(service, 'publish', sent)).toEqual(sent);

  const answered = everyMessage.filter((message) => message.kind === 'call' && message.service === service);
  const heard = [...answered, ...usedBy(service, 'listen')].map(({ subject }) => subject);
  heard.push(...consumersOf(service).map(({ filter }) => filter));
  expect(await allowed(service, 'subscribe', heard)).toEqual(heard);
});

test.each(['download', 'transcode'])(
  "a volunteer for %s may take and answer that stage's work, and no more",
  async (stage) => {
    const user = `volunteer-${stage}`;
    const withheld = [contracts.LendCookies, contracts.RenewCookies, contracts.YtDlpUpdated].map(
      ({ subject }) => subject,
    );
    const own = [...sentBy(stage), ...pullsOf(stage)].filter((subject) => !withheld.includes(subject));
    const everything = [
      ...everyMessage.map(wireSubject),
      ...contracts.SERVICES.flatMap(pullsOf),
      ...['PURGE', 'DELETE', 'MSG.GET', 'UPDATE'].map((verb) => `$JS.API.STREAM.${verb}.WORK`),
      '$JS.API.CONSUMER.CREATE.EVENTS',
      '$KV.leases.any',
      '_INBOX.web.any',
    ];
    expect(new Set(await allowed(user, 'publish', everything))).toEqual(new Set(own));

    const secrets = [
      '>',
      '_INBOX.>',
      '_INBOX.download.>',
      'reprise.call.intake.>',
      'reprise.work.storage.>',
      'reprise.event.>',
    ];
    expect(await allowed(user, 'subscribe', [...secrets, `_INBOX.${user}.any`])).toEqual([
      `_INBOX.${user}.any`,
    ]);
  },
);

test.each(['download', 'transcode'])(
  'a volunteer for %s can settle a race through the claims',
  async (stage) => {
    const user = `volunteer-${stage}`;
    const broker = await Broker.connect(
      new NatsSettings({ REPRISE_NATS_URL: `nats://${user}:${passwordOf(user)}@${server.address}` }),
      user,
    );
    const [claims, attempt] = [new Claims(broker), { requestId: stage, attempt: 1 }];
    await expect(
      claims
        .callOff(attempt)
        .then(() => claims.isCalledOff(attempt))
        .finally(() => broker.close()),
    ).resolves.toBe(true);
  },
);

test('a bot may submit, and nothing else', async () => {
  const subjects = [...everyMessage.map(({ subject }) => subject), '$JS.API.STREAM.NAMES'];
  expect((await allowed('bot', 'publish', subjects)).sort()).toEqual([
    'reprise.intake.request',
    'reprise.intake.submit',
  ]);
});

test("a bot gets its receipts and the events, and overhears no service's replies", async () => {
  const bot = await connect({ servers: server.address, user: 'bot', pass: passwordOf('bot') });
  const heard = [];
  for (const subject of ['_INBOX.intake.>', 'reprise.event.>'])
    bot.subscribe(subject, { callback: (_, message) => heard.push(message.subject) });
  intake.connection.subscribe('reprise.intake.submit', {
    callback: (_, message) => message.respond('receipt'),
  });
  await Promise.all([bot.flush(), intake.ping()]);
  try {
    expect((await bot.request('reprise.intake.submit', '{}', { timeout: 60_000 })).string()).toBe('receipt');
    expect(await bot.jetstream({ timeout: 60_000 }).publish('reprise.intake.request', '{}')).toMatchObject({
      stream: 'REQUESTS',
    });
    await intake.jetStream.publish('reprise.event.video.archived', '{}');
    await until(() => heard.length > 0);
    await bot.flush();
    expect(heard).toEqual(['reprise.event.video.archived']);
  } finally {
    await bot.close();
  }
});

test('nobody gets in without a password', async () => {
  await expect(connect({ servers: server.address })).rejects.toThrow('Authorization Violation');
});
