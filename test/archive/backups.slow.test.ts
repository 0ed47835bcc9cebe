import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll } from '@jest/globals';
import { LendCookies } from '#libs/contracts';
import { listening } from '../support/proxies.js';
import { type Stack, startStack, until } from '../support/stack.js';

const COOKIE = '.youtube.com\tTRUE\t/\tTRUE\t0\tSID\tcookie-value';
const daily = (day: string) => `reprise-daily-${day}T000000Z.ndjson.gz`;

let stack: Stack;
const status = async () => (await stack.api('/api/v1/backups')).body;
const backups = () => readdirSync(stack.folder.file('backups')).sort();
const textOf = (file: string) => gunzipSync(readFileSync(file)).toString();

async function restart(env = {}) {
  await stack.up.stop();
  await stack.start({ env });
}

beforeAll(async () => {
  const env = { REPRISE_BACKUP_KEEP: '2', REPRISE_WEBHOOK_RETRY_SECONDS: '0.2' };
  stack = await startStack({ without: ['download', 'transcode'], env });
});
afterAll(() => stack?.stop());

describe('daily backups', () => {
  test('`up` makes one by itself, which only its user can read and which restores', async () => {
    const { latest } = await until(async () => (await status()).state === 'ok' && status());
    expect(statSync(latest.file).mode & 0o077).toBe(0);
    expect(await stack.cli(['restore', latest.file])).toMatchObject({ code: 0 });
    expect(await status()).toMatchObject({ state: 'ok', kept: 2, latest });
  });

  test("when the newest is old, the next replaces the oldest, and none of a person's own", async () => {
    rmSync(stack.folder.file('backups'), { recursive: true });
    mkdirSync(stack.folder.file('backups'));
    for (const name of [daily('20200101'), daily('20200102'), 'mine.gz', `${daily('20200103')}.1.part`]) {
      writeFileSync(stack.folder.file('backups', name), '');
    }
    const scheduler = stack.spawn(['backup', '--daily']);
    await scheduler.says(/backed up/);
    expect(await scheduler.stop()).toMatchObject({ code: 0 });
    expect(backups()).toEqual([
      'mine.gz',
      daily('20200102'),
      expect.stringMatching(/^reprise-daily-20.*gz$/),
    ]);
  });

  test('one that fails or is overdue is made known, until the next is made', async () => {
    const unmounted = { REPRISE_BACKUP_DIR: stack.folder.file('no-disk', 'backups') };
    expect(await stack.cli(['backup', '--rotate'], unmounted)).toMatchObject({ code: 1 });
    expect(await status()).toMatchObject({ state: 'failed', problem: expect.stringContaining('no-disk') });
    expect((await stack.api('/metrics')).body).toContain('reprise_backup_state{state="failed"} 1');
    expect(await stack.cli(['backup', '--rotate'])).toMatchObject({ code: 0 });
    expect(await status()).toMatchObject({ state: 'ok', problem: null });

    await stack.sql(`UPDATE web.backup_record SET made_at = now() - interval '30 hours 1 minute'`);
    expect(await stack.cli(['doctor', '--server'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('No backup has been made for 30 hours'),
    });
  });

  test('none goes into a bucket, even through a link', async () => {
    mkdirSync(stack.folder.file('buckets', 'reprise-archive'), { recursive: true });
    symlinkSync(stack.folder.file('buckets', 'reprise-archive'), stack.folder.file('link'));
    const refusal = { code: 1, stderr: expect.stringContaining('can be served to anyone') };
    const place = stack.folder.file('link', 'new');
    expect(await stack.cli(['backup', place])).toMatchObject(refusal);
    expect(await stack.cli(['backup', '--rotate'], { REPRISE_BACKUP_DIR: place })).toMatchObject(refusal);
  });

  test('a role that reaches one schema makes a backup that says it is partial, and no daily one', async () => {
    const url = new URL(stack.env.REPRISE_DATABASE_URL);
    const role = (url.username = `web_only_${url.pathname.slice(1)}`);
    await stack.sql(`CREATE ROLE ${role} LOGIN PASSWORD '${url.password}'; GRANT USAGE ON SCHEMA web TO ${role};
      GRANT ALL ON ALL TABLES IN SCHEMA web TO ${role}`);
    const [env, file, before] = [
      { REPRISE_DATABASE_URL: url.href },
      stack.folder.file('partial.gz'),
      backups(),
    ];

    const { code, stdout, stderr } = await stack.cli(['backup', file, '--json'], env);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/is partial.*intake and catalog/)]);
    expect(JSON.parse(stdout)).toMatchObject({ partial: true, missing: ['intake', 'catalog'] });
    expect((await status()).state).toBe('overdue');
    expect((await stack.cli(['restore', file])).stderr).toContain('The backup was partial');

    expect(await stack.cli(['backup', '--rotate'], env)).toMatchObject({ code: 1 });
    expect(backups()).toEqual(before);
  });
});

describe('secrets', () => {
  const [FIRST, SECOND] = ['1'.repeat(32), '2'.repeat(32)];
  const received: string[] = [];
  let webhook;

  const stored = async () =>
    JSON.stringify([await stack.sql('TABLE intake.cookies'), await stack.sql('TABLE web.webhooks')]);
  const lent = async () => (await stack.broker.call(LendCookies, { site: 'youtube' })).cookies;
  const isInClear = (text: string) =>
    ['cookie-value', 'url-token', webhook.secret].some((it) => text.includes(it));

  beforeAll(async () => {
    const address = await listening(
      createServer((request, reply) => reply.end(String(received.push(request.url)))),
    );
    webhook = (await stack.api('/api/v1/webhooks', { body: { url: `http://${address}/url-token` } })).body;
    webhook.url = `http://${address}/url-token`;
    await stack.api('/api/v1/cookies/youtube', { method: 'PUT', body: { cookies: COOKIE } });
  });

  test('are in neither the database nor a backup in the clear, and still work', async () => {
    await stack.cli(['backup', stack.folder.file('secret.gz')]);
    expect(textOf(stack.folder.file('secret.gz'))).toContain(webhook.id);
    expect([await stored(), textOf(stack.folder.file('secret.gz'))].filter(isInClear)).toEqual([]);
    expect(await lent()).toContain(COOKIE);
    await stack.api(`/api/v1/webhooks/${webhook.id}/test`, { method: 'POST' });
    expect(received.splice(0)).toEqual(['/url-token']);
  });

  test('those of an earlier release are encrypted, with a key that is added to its data folder', async () => {
    await stack.sql('UPDATE intake.cookies SET jar = $1', [COOKIE]);
    await stack.sql('UPDATE web.webhooks SET url = $1, secret = $2', [webhook.url, webhook.secret]);
    const earlier = { ...stack.folder.secrets(), encryptionKey: undefined };
    writeFileSync(stack.folder.file('secrets.json'), JSON.stringify(earlier));
    await restart();
    await until(async () => !isInClear(await stored()));
    expect(stack.folder.secrets()).toEqual({ ...earlier, encryptionKey: expect.any(String) });
    expect(await lent()).toBe(COOKIE);
  });

  test('move to a key that is given, outlast a wrong one, and what was owed meanwhile is delivered', async () => {
    const [keyId] = /aes-256-gcm:\w+/.exec(await stored());
    await restart({ REPRISE_ENCRYPTION_KEY: FIRST });
    await until(async () => !(await stored()).includes(keyId));

    await restart({ REPRISE_ENCRYPTION_KEY: SECOND });
    await stack.up.says(/cannot be decrypted/);
    expect(await lent()).toBeNull();
    expect((await stack.cli(['doctor', '--server'])).stdout).toMatch(
      /Cannot decrypt the cookies for youtube, the webhook/,
    );
    await stack.sql(
      `INSERT INTO web.deliveries (webhook_id, event_id, notice, next_try_at) VALUES ($1, 'owed', $2, now())`,
      [webhook.id, { type: 'test', data: { at: new Date().toISOString() } }],
    );
    await stack.cli(['backup', stack.folder.file('locked.gz')]);
    expect((await stack.cli(['restore', stack.folder.file('locked.gz')])).stderr).toContain(
      'a key that is not set',
    );

    await restart({ REPRISE_ENCRYPTION_KEY: `${SECOND},${FIRST}` });
    expect(await lent()).toBe(COOKIE);
    await until(() => received.includes('/url-token'));
    expect(isInClear(stack.logs)).toBe(false);
  });
});
