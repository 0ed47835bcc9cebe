import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nkeys } from 'nats';
import { Broker, NatsSettings } from '#libs/messaging';
import { startNats } from '../deploy/support/nats-node.js';

const [operator, account, user] = [nkeys.createOperator(), nkeys.createAccount(), nkeys.createUser()];
const UNLIMITED = { subs: -1, data: -1, payload: -1 };
const folder = mkdtempSync(join(tmpdir(), 'reprise-credentials-'));
let server;

function jwt(issuer, subject, claims) {
  const parts = [
    { typ: 'JWT', alg: 'ed25519-nkey' },
    { iss: issuer.getPublicKey(), sub: subject.getPublicKey(), nats: { ...claims, version: 2 } },
  ];
  const signed = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${signed}.${Buffer.from(issuer.sign(new TextEncoder().encode(signed))).toString('base64url')}`;
}

function connectSignedBy(issuer) {
  const block = (name, text) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n\n`;
  const token = jwt(issuer, user, { type: 'user', ...UNLIMITED });
  const path = join(folder, 'user.creds');
  writeFileSync(
    path,
    block('NATS USER JWT', token) + block('USER NKEY SEED', Buffer.from(user.getSeed()).toString()),
  );
  const env = { REPRISE_NATS_URL: `nats://${server.address}`, REPRISE_NATS_CREDS_FILE: path };
  return Broker.connect(new NatsSettings(env), 'test');
}

beforeAll(async () => {
  const configuration = {
    operator: jwt(operator, operator, { type: 'operator' }),
    resolver: 'MEMORY',
    resolver_preload: {
      [account.getPublicKey()]: jwt(operator, account, {
        type: 'account',
        limits: { ...UNLIMITED, conn: -1 },
      }),
    },
  };
  writeFileSync(join(folder, 'nats.json'), JSON.stringify(configuration));
  server = await startNats(['--config', join(folder, 'nats.json')]);
});
afterAll(async () => {
  await server?.kill();
  rmSync(folder, { recursive: true });
});

test('signs in to NATS with a credentials file', async () => {
  const broker = await connectSignedBy(account);
  await expect(broker.ping().finally(() => broker.close())).resolves.toBeUndefined();
});

test('says so at once when the server does not know who signed it', async () => {
  await expect(connectSignedBy(nkeys.createAccount())).rejects.toThrow(
    /Authorization Violation.*REPRISE_NATS_/,
  );
});
