import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { clip } from '../support/clips.js';
import { startStack } from '../support/stack.js';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'reprise-package-')));
const clone = join(folder, 'clone');

/** As from a user's shell, without what the npm that runs these checks has put in the environment. */
function run(cwd: string, program: string, ...args: string[]) {
  const env = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|userconfig|cache))|NODE_ENV|INIT_CWD)/.test(name),
  );
  mkdirSync(cwd, { recursive: true });
  return execFileSync(program, args, {
    cwd,
    env: Object.fromEntries(env),
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

beforeAll(() => void run(folder, 'git', 'clone', '--quiet', process.cwd(), clone));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const packed = () => join(folder, run(clone, 'npm', 'pack', '--silent', '--pack-destination', folder));

test.each([
  ['a tarball packed in a fresh clone', packed],
  ['a git URL', () => `git+file://${clone}`],
])(
  'installed from %s, reprise up archives a video and serves the site',
  async (name, source) => {
    const prefix = join(folder, name.replaceAll(' ', '-'));
    run(
      prefix,
      'npm',
      'install',
      '--global',
      '--prefix',
      prefix,
      '--prefer-offline',
      '--loglevel=error',
      source(),
    );
    const cli = join(prefix, 'bin/reprise');
    expect(run(prefix, cli, '--version')).toMatch(/^\d+\.\d+\.\d+/);
    expect(readdirSync(join(prefix, 'lib/node_modules/reprise/node_modules'))).not.toContain('typescript');
    expect(readdirSync(join(prefix, 'lib/node_modules/reprise/dist'))).not.toContain('test');

    const stack = await startStack({ ownServers: true, cli });
    try {
      const { code, stdout } = await stack.cli(['add', '--wait', await clip({ video: 'h264' })]);
      expect([code, stdout]).toEqual([0, expect.stringMatching(/^archived/)]);
      const page = await stack.api(/http\S+/.exec(stdout)[0]);
      const script = await stack.api(/<script[^>]* src="([^"]+)"/.exec(page.body)[1]);
      expect([script.status, script.headers.get('content-type')]).toEqual([
        200,
        expect.stringContaining('javascript'),
      ]);
    } finally {
      await stack.stop();
    }
  },
  600_000,
);
