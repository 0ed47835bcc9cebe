import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach } from '@jest/globals';
import { SERVICES } from '#libs/contracts';
import { TrialStack } from '../../bench/harness/trial-stack.js';
import { isRunning } from '../../cli/src/process-mark.js';
import { pathOfProgram } from '../../cli/src/programs/provide.js';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';

const serversOf = (stack: TrialStack) => Object.values(stack.folder.record().servers);

describe('one data folder', () => {
  let stack: Stack;
  let videoPath: string;

  beforeAll(async () => {
    stack = await startStack({ ownServers: true });
    const { site, videoId } = await stack.archive(await clip());
    videoPath = `/api/v1/videos/${site}/${videoId}`;
  });
  afterAll(() => stack?.stop());

  async function expectVideoIsServed() {
    const media = (await stack.api(videoPath)).body.files.find(({ kind }) => kind === 'media');
    expect((await stack.api(media.url)).bytes).toHaveLength(media.size);
  }

  test('says where to sign in, keeps secrets from logs and other users, and is ready as a whole', async () => {
    expect(stack.up.stdout).toContain(`${stack.url}/sign-in`);
    for (const secret of Object.values(stack.folder.secrets()))
      expect(stack.logs + stack.up.stdout).not.toContain(secret);
    expect(statSync(stack.folder.file('secrets.json')).mode & 0o077).toBe(0);

    const { status, body } = await stack.api('/readyz');
    expect(status).toBe(200);
    expect(Object.keys(body.checks)).toEqual(expect.arrayContaining(SERVICES.map((name) => `${name}.nats`)));
  });

  test('refuses a second start on the folder, and leaves the first running', async () => {
    const { code, stderr } = await stack.cli(['up']);
    expect([code, stderr]).toEqual([1, expect.stringContaining(`as process ${stack.up.pid}`)]);
    await expectVideoIsServed();
  });

  test('runs beside a stack on another folder, and shares nothing with it', async () => {
    const other = await startStack({ ownServers: true, only: ['catalog', 'web'] });
    try {
      expect((await other.api(videoPath)).status).toBe(404);
      expect((await other.api(videoPath, { key: stack.adminKey })).status).toBe(401);
    } finally {
      await other.stop();
    }
    await expectVideoIsServed();
  });

  test('starts a server again when it dies', async () => {
    const killed = stack.pidOf('nats');
    process.kill(killed, 'SIGKILL');
    await until(async () => stack.pidOf('nats') !== killed && (await stack.api('/readyz')).status === 200);
    await expectVideoIsServed();
  });

  test('leaves no process behind on Ctrl-C, and has its data and its key at the next start', async () => {
    const [servers, key] = [serversOf(stack), stack.adminKey];
    expect(servers.filter(isRunning)).toHaveLength(3);
    expect((await stack.up.stop('SIGINT')).code).toBe(0);
    expect(servers.filter(isRunning)).toEqual([]);

    await stack.start();
    expect(stack.adminKey).toBe(key);
    await expectVideoIsServed();
  });

  test('after kill -9, ends the servers that were left, and finishes what it had accepted', async () => {
    const orphans = serversOf(stack);
    await stack.up.stop();
    await stack.start({ without: ['transcode'] });
    orphans.push(...serversOf(stack));
    const { id } = await stack.submit(await clip({ seed: 1 }));
    await stack.up.stop('SIGKILL');
    expect(orphans.filter(isRunning)).toHaveLength(3);

    await stack.start({ without: [] });
    expect(orphans.filter(isRunning)).toEqual([]);
    expect((await stack.settled(id)).state).toBe('archived');
    await expectVideoIsServed();
  });
});

describe('with outside servers', () => {
  let outside: Stack;
  let addresses;

  beforeAll(async () => {
    outside = await startStack({ ownServers: true, only: [] });
    const { REPRISE_NATS_URL, REPRISE_DATABASE_URL, REPRISE_S3_ENDPOINT } = outside.env;
    addresses = { REPRISE_NATS_URL, REPRISE_DATABASE_URL, REPRISE_S3_ENDPOINT };
  });
  afterAll(() => outside?.stop());

  test('migrate prepares them, also when two run at once', async () => {
    const runs = await Promise.all([outside.cli(['migrate']), outside.cli(['migrate'])]);
    expect(runs).toMatchObject([
      { code: 0 },
      { stdout: 'Up to date: intake, catalog, web, queues, buckets.\n' },
    ]);
    expect(await outside.sql('SELECT FROM intake.request, catalog.migrations, web.migrations')).toEqual([]);
  });

  test('up starts no server of its own, and archives into them', async () => {
    const stack = await startStack({ ownServers: true, env: addresses });
    try {
      await stack.archive(await clip());
      expect(serversOf(stack)).toEqual([]);
      expect(existsSync(stack.folder.file('postgres'))).toBe(false);
      expect(await outside.sql('SELECT state FROM intake.request')).toEqual([{ state: 'archived' }]);
      expect(existsSync(outside.folder.file('buckets/reprise-archive/videos/local'))).toBe(true);
    } finally {
      await stack.stop();
    }
  });

  test('up stays until it is stopped, also with no service to run', async () => {
    const stack = await startStack({ ownServers: true, only: [], env: addresses });
    try {
      expect(await stack.cli(['env'])).toMatchObject({ code: 0 });
      expect(await stack.up.stop()).toMatchObject({ code: 0 });
    } finally {
      await stack.stop();
    }
  });

  test('a wrong password is named by its setting, and is not repeated', async () => {
    const wrong = addresses.REPRISE_NATS_URL.replace(/:\w+@/, ':hunter2@');
    const { code, stderr } = await outside.cli(['migrate', 'queues'], { REPRISE_NATS_URL: wrong });
    expect([code, stderr]).toEqual([1, expect.stringContaining('REPRISE_NATS_URL')]);
    expect(stderr).not.toContain('hunter2');
  });
});

describe("with the user's own programs", () => {
  let stack: TrialStack;
  beforeEach(() => {
    stack = new TrialStack({ only: [] });
    mkdirSync(stack.folder.file('own'));
  });
  afterEach(() => stack.stop());

  function startWith(name: string, script: string) {
    writeFileSync(stack.folder.file(`own/${name}`), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return stack.start({ env: { REPRISE_PROGRAMS_DIR: stack.folder.file('own') } });
  }

  test('up runs those that the folder holds, and its own for the rest', async () => {
    await startWith('nats-server', `touch "$0.ran"; exec '${await pathOfProgram('nats-server')}' "$@"`);
    expect(existsSync(stack.folder.file('own/nats-server.ran'))).toBe(true);
    expect(serversOf(stack).filter(isRunning)).toHaveLength(3);
  });

  test('up refuses a PostgreSQL that could not open the data folder', async () => {
    const started = startWith('postgres', 'echo "postgres (PostgreSQL) 15.14 (Debian 15.14-0+deb12u1)"');
    await expect(started).rejects.toThrow('is PostgreSQL 15.14, and the data folder is for PostgreSQL 18');
  });
});

describe('with bad settings', () => {
  let stack: TrialStack;
  beforeEach(() => void (stack = new TrialStack()));
  afterEach(() => stack.stop());

  test('up names each wrong one, and leaves no process behind', async () => {
    const env = {
      REPRISE_DATA_DIR: stack.folder.path,
      REPRISE_PORT: 'eighty',
      REPRISE_TRANSCODE_SLOTS: '-1',
    };
    const { code, stderr } = await stack.cli(['up'], env);
    expect(code).toBe(1);
    expect(stderr.match(/REPRISE_\w+(?= is wrong)/g)).toEqual(['REPRISE_PORT', 'REPRISE_TRANSCODE_SLOTS']);
    expect(serversOf(stack).filter(isRunning)).toEqual([]);
  });

  test('run names each missing one', async () => {
    const { code, stderr } = await stack.cli(['run', 'storage']);
    expect(code).toBe(1);
    expect(stderr.match(/REPRISE_\w+(?= is not set)/g)).toEqual(['REPRISE_NATS_URL', 'REPRISE_S3_ENDPOINT']);
  });
});
