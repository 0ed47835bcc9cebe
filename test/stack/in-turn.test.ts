import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const folder = mkdtempSync(join(tmpdir(), 'reprise-turns-'));
afterAll(() => rmSync(folder, { recursive: true }));

function build(name: string) {
  const script = `import { appendFileSync } from 'node:fs';
    import { inTurn } from './scripts/in-turn.mjs';
    const [, lock, log] = process.argv;
    inTurn(lock, () => {
      appendFileSync(log, '(');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      appendFileSync(log, ')');
    });`;
  const files = [`${name}.lock`, name].map((file) => join(folder, file));
  return promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script, ...files]);
}

test('builds that start together take turns', async () => {
  await Promise.all([build('together'), build('together'), build('together')]);
  expect(readFileSync(join(folder, 'together'), 'utf8')).toBe('()()()');
});

test('a build that was killed holds up no other', async () => {
  symlinkSync(String(spawnSync('true').pid), join(folder, 'after.lock'));
  await build('after');
  expect(readFileSync(join(folder, 'after'), 'utf8')).toBe('()');
});
