import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll } from '@jest/globals';
import { z } from 'zod';
import { ChangeDrip, IndexVersion, LeaseRequest, SubmitRequest } from '#libs/contracts';
import { Broker, Claims, Locks, NatsSettings } from '#libs/messaging';
import { freePort } from '../../cli/src/stack/free-port.js';
import { startNats } from '../deploy/support/nats-node.js';
import { type Stack, startStack, until } from '../support/stack.js';

const RACES = 30;
const PASSWORD = 'secret';

const nodes = new Map<string, Awaited<ReturnType<typeof startNats>>>();
/** One on each node, as replicas would be. */
let brokers: Broker[] = [];
let stack: Stack;

const times = (count: number) => Array.from({ length: count }, (_, n) => n);
const newAttempt = () => ({ requestId: randomUUID(), attempt: 1 });
const urlOf = ({ address }) => `nats://intake:${PASSWORD}@${address}`;

async function connectToEachNode() {
  await Promise.all(brokers.map((broker) => broker.close()));
  const settingsOf = (node) =>
    new NatsSettings({ REPRISE_NATS_URL: urlOf(node), REPRISE_NATS_REPLICAS: '3' });
  brokers = await Promise.all([...nodes.values()].map((node) => Broker.connect(settingsOf(node), 'racer')));
}

beforeAll(async () => {
  const names = readFileSync('deploy/nats/accounts.conf', 'utf8').match(/NATS_\w+_PASSWORD/g);
  const passwords = Object.fromEntries([...names, 'NATS_ROUTE_PASSWORD'].map((name) => [name, PASSWORD]));
  const ports = await Promise.all(times(3).map(() => freePort()));
  const routes = JSON.stringify(ports.map((port) => `nats://route:${PASSWORD}@127.0.0.1:${port}`));
  for (const [n, port] of ports.entries()) {
    const env = {
      ...passwords,
      NATS_SERVER_NAME: `nats-${n}`,
      NATS_CLUSTER_LISTEN: `"127.0.0.1:${port}"`,
      NATS_ROUTES: routes,
    };
    nodes.set(`nats-${n}`, await startNats(['--config', '/etc/nats/cluster.conf'], env));
  }
  await connectToEachNode();
  await until(() => brokers[0].declareTopology().then(() => true));
});
afterAll(async () => {
  await stack?.stop();
  await Promise.all(brokers.map((broker) => broker.close()));
  await Promise.all([...nodes.values()].map((node) => node.kill()));
});

async function raceForClaims() {
  for (const _ of times(RACES)) {
    const attempt = newAttempt();
    const won = await Promise.all(brokers.map((broker, n) => new Claims(broker).create(attempt, 'join', n)));
    expect(won.filter(Boolean)).toHaveLength(1);
    const results = brokers.map((broker, n) =>
      new Claims(broker).once(attempt, 'plan', z.int(), async () => n),
    );
    expect(new Set(await Promise.all(results)).size).toBe(1);
  }
}

async function raceForLocks() {
  const replicas = brokers.map((broker) => new Locks(broker));
  for (const _ of times(RACES)) {
    const name = randomUUID();
    const steps: string[] = [];
    const takeTurn = async (lock) => {
      steps.push('in');
      await lock.confirm();
      steps.push('out');
    };
    await Promise.all(replicas.map((locks) => locks.hold(name, takeTurn)));
    expect(steps).toEqual(replicas.flatMap(() => ['in', 'out']));
  }
}

test('of three who race for a claim one wins, and all get its result', raceForClaims);

test('three who race for a lock have it one after another', raceForLocks);

test('a job that three send at once is stored once', async () => {
  for (const _ of times(RACES)) {
    const ticket = { ...newAttempt(), lane: 'urgent', version: 'v1', profile: 'webm', options: {} };
    const job = { site: 'web', videoId: 'a', version: 'v1', ticket };
    await Promise.all(brokers.map((broker) => broker.publish(IndexVersion, job)));
  }
  const { state } = await brokers[0].manager.streams.info('WORK');
  expect(state.messages).toBe(RACES);
});

test('outside workers who race are each lent a request of their own', async () => {
  const env = { REPRISE_NATS_URL: [...nodes.values()].map(urlOf).join(), REPRISE_NATS_REPLICAS: '3' };
  stack = await startStack({ only: ['intake'], env });
  await stack.broker.call(ChangeDrip, { paused: true });
  for (const n of times(3)) {
    await stack.broker.call(SubmitRequest, { url: `https://youtu.be/abcdefghij${n}`, lane: 'backlog' });
  }
  const asked = times(6).map((n) => brokers[n % 3].call(LeaseRequest, { worker: `worker ${n}` }));
  const lent = (await Promise.all(asked)).flatMap((lease) => lease?.requestId ?? []);
  expect([lent.length, new Set(lent).size]).toEqual([3, 3]);
  await stack.stop();
});

test('a claim outlives its leader, and the two nodes left still settle races', async () => {
  const attempt = newAttempt();
  await new Claims(brokers[0]).create(attempt, 'join', 'first');
  const { cluster } = await brokers[0].manager.streams.info('KV_claims');
  await nodes.get(cluster.leader).kill();
  nodes.delete(cluster.leader);
  await connectToEachNode();
  await until(() => new Claims(brokers[0]).create(newAttempt(), 'elected', true));
  await until(() => new Locks(brokers[0]).hold(randomUUID(), async () => true));

  expect(await new Claims(brokers[1]).create(attempt, 'join', 'second')).toBe(false);
  await raceForClaims();
  await raceForLocks();
});
