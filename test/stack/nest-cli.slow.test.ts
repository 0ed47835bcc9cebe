import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { SERVICES } from '#libs/contracts';
import { RepriseProcess } from '../../bench/harness/reprise-process.js';
import { startStack } from '../support/stack.js';

// A copy, since the Nest CLI writes to the `dist` that other tests are running.
const checkout = mkdtempSync(join(tmpdir(), 'reprise-nest-'));
const NEST = resolve('node_modules/.bin/nest');
let stack;

beforeAll(async () => {
  for (const name of ['libs', 'services', 'scripts', 'nest-cli.json', 'package.json', 'tsconfig.json']) {
    cpSync(name, join(checkout, name), { recursive: true });
  }
  symlinkSync(resolve('node_modules'), join(checkout, 'node_modules'));
  stack = await startStack({ without: ['catalog'] });
});
afterAll(async () => {
  await stack?.stop();
  rmSync(checkout, { recursive: true, force: true });
});

test.each(SERVICES)('nest build %s makes, from nothing, a main.js that runs', async (service) => {
  rmSync(join(checkout, 'dist'), { recursive: true, force: true });
  await promisify(execFile)(NEST, ['build', service], { cwd: checkout });

  const cli = join(checkout, `dist/services/${service}/src/main.js`);
  const running = stack.spawn([], { REPRISE_LOG_LEVEL: 'info' }, { cli });
  await running.says(RegExp(`"service":"${service}".*"msg":"started"`));
  expect((await running.stop()).code).toBe(0);
});

test('nest start --watch joins the local stack, and starts again when a file is saved', async () => {
  cpSync('dist', join(checkout, 'dist'), { recursive: true });
  const videos = async () => (await stack.api('/api/v1/videos')).status;
  expect(await videos()).toBe(503);

  const env = { REPRISE_DATA_DIR: stack.folder.path };
  const nest = new RepriseProcess(['start', 'catalog', '--watch'], env, { cli: NEST, cwd: checkout });
  try {
    await nest.says(/"msg":"started"/);
    expect(await videos()).toBe(200);
    appendFileSync(join(checkout, 'services/catalog/src/main.ts'), '// Saved.\n');
    await nest.says(/"msg":"stopped"[^]*"msg":"started"/);
    expect(await videos()).toBe(200);
  } finally {
    await nest.stop();
  }
});
