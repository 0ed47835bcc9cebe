import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MirrorSettings } from './mirror.settings.js';

const MAIN = {
  REPRISE_S3_ENDPOINT: 'http://main.test:9000',
  REPRISE_S3_ACCESS_KEY: 'main',
  REPRISE_S3_SECRET_KEY: 'main-secret',
};
const settings = (env) => new MirrorSettings({ ...MAIN, ...env });

test('there is none unless one is named', () => {
  expect(settings({})).toMatchObject({ address: undefined, problems: [] });
});

test.each([
  [
    { REPRISE_S3_MIRROR_BUCKET: 'second' },
    { endpoint: 'http://main.test:9000', accessKey: 'main', name: 'second' },
  ],
  [
    { REPRISE_S3_MIRROR_ENDPOINT: 'https://far:s%2F@far.test' },
    { endpoint: 'https://far.test', accessKey: 'far', secretKey: 's/', name: 'far.test/reprise-mirror' },
  ],
  [{ REPRISE_MIRROR_DIR: '/mnt/second/' }, { folder: '/mnt/second', name: '/mnt/second' }],
])('%j names its mirror', (env, address) => {
  expect(settings(env).problems).toEqual([]);
  expect(settings(env).address).toMatchObject(address);
});

test.each([
  [{ REPRISE_S3_MIRROR_ENDPOINT: 'https://far.test' }, /MIRROR_ACCESS_KEY and .* must be set/],
  [{ REPRISE_S3_MIRROR_ENDPOINT: 'far.test/bucket' }, /MIRROR_ENDPOINT is wrong/],
  [{ REPRISE_S3_MIRROR_ACCESS_KEY: 'far' }, /MIRROR_ENDPOINT is not set/],
  [{ REPRISE_S3_MIRROR_BUCKET: 'reprise-archive' }, /a bucket of its own/],
  [{ REPRISE_S3_MIRROR_BUCKET: 'reprise-staging' }, /a bucket of its own/],
  [{ REPRISE_S3_MIRROR_BUCKET: 'second', REPRISE_MIRROR_DIR: '/mnt' }, /only one/],
  [
    { REPRISE_S3_ON_DISK: 'http://main.test:9000=/data', REPRISE_MIRROR_DIR: '/data/reprise-archive/x' },
    /archive itself/,
  ],
  [{ REPRISE_MIRROR_DIR: '/mnt', REPRISE_MIRROR_MB_PER_SECOND: '-1' }, /MB_PER_SECOND is wrong/],
])('%j is refused', (env, problem) => {
  expect(settings(env).problems).toEqual([expect.stringMatching(problem)]);
});

test('a mirror that a link has made the archive does not pass for a second copy', () => {
  const root = mkdtempSync(join(tmpdir(), 'reprise-mirror-'));
  try {
    mkdirSync(join(root, 'second-disk'));
    symlinkSync(join(root, 'second-disk'), join(root, 'reprise-archive'), 'junction');
    const problemsOf = (name) =>
      settings({ REPRISE_S3_ON_DISK: `http://main.test:9000=${root}`, REPRISE_MIRROR_DIR: join(root, name) })
        .problems;
    expect(problemsOf('second-disk')).toEqual([expect.stringMatching(/archive itself/)]);
    expect(problemsOf('second-disk-2')).toEqual([]);
  } finally {
    rmSync(root, { recursive: true });
  }
});
