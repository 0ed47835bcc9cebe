import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from '@jest/globals';
import { startStack } from '../support/stack.js';

// `npm run fixtures` writes these. Once a release is out, its folder never changes.
const RELEASES = fileURLToPath(new URL('releases', import.meta.url));

describe.each(readdirSync(RELEASES))('the archive of release %s', (release) => {
  const fixture = (name: string) => join(RELEASES, release, name);
  let stack;

  beforeAll(async () => {
    // Its video has long been due for a scrub and a look at its source, which would change it.
    stack = await startStack({ only: [], env: { REPRISE_SCRUB_DAYS: '0', REPRISE_SOURCE_CHECK_DAYS: '0' } });
    await stack.sql(readFileSync(fixture('database.sql'), 'utf8'));
    cpSync(fixture('bucket'), stack.bucketFolder('archive'), { recursive: true });
    await stack.up.stop();
    await stack.start({ only: ['intake', 'storage', 'catalog', 'web'] });
  });
  afterAll(() => stack?.stop());

  async function expectEverything() {
    const items = async (path: string) => (await stack.api(`/api/v1/${path}`)).body.items;
    expect(await items('videos?visibility=hidden&q=encore')).toMatchObject([
      { id: 'fixtureKept', title: '歌枠', tags: ['live'], uploadDate: '2024-05-17' },
    ]);
    expect(await items('trash')).toMatchObject([{ videoId: 'fixtureGone', reason: 'To leave a tombstone' }]);
    expect(await items('keys')).toMatchObject([{ name: 'bot', role: 'queuer' }]);
    expect(await items('subscriptions')).toMatchObject([{ title: 'Fixtures', paused: true }]);
    expect(await items('requests?state=archived')).toMatchObject([{ videoId: 'fixtureKept' }]);
  }

  test('opens from its database', async () => {
    await expectEverything();
    expect(await stack.cli(['verify', '--deep'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('1 video'),
    });
  });

  test('opens from its backup and its manifests', async () => {
    await stack.sql(
      'TRUNCATE catalog.videos, intake.request, intake.deletion, intake.subscription, web.keys CASCADE',
    );
    // A restore saves what it replaces beside the backup.
    cpSync(fixture('backup.ndjson.gz'), stack.folder.file('backup.gz'));
    expect(await stack.cli(['restore', stack.folder.file('backup.gz')])).toMatchObject({ code: 0 });
    await expectEverything();
  });
});
