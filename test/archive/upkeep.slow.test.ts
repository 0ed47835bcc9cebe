import { randomBytes, randomUUID } from 'node:crypto';
import { afterAll, beforeAll } from '@jest/globals';
import { archiveKeys, ClearStaging, stagingFolders } from '#libs/contracts';
import { DatabaseSettings, openDatabase } from '#libs/database';
import { envelope } from '#libs/messaging';
import { clip } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { filesOnDisk, keysIn } from './bucket-folder.js';

const SECOND_IN_DAYS = String(1 / 86_400);

let stack;
const detail = async ({ site, videoId }) => (await stack.api(`/api/v1/videos/${site}/${videoId}`)).body;
const deadLetters = async () => (await stack.api('/api/v1/dead-letters')).body.items;

beforeAll(async () => {
  stack = await startStack({
    env: {
      REPRISE_CHORE_SECONDS: '0.5',
      REPRISE_SCRUB_DAYS: SECOND_IN_DAYS,
      REPRISE_TRASH_DAYS: SECOND_IN_DAYS,
      REPRISE_ABANDONED_SECONDS: '5',
      REPRISE_REDELIVERY_DELAY_SECONDS: '0.005',
    },
  });
});
afterAll(() => stack?.stop());

test('the scrub notes when it checked a video and finds its rot, and the trash empties by itself', async () => {
  const video = await stack.archive(await clip());
  const { verification, versions } = await until(
    async () => (await detail(video)).verification && detail(video),
  );
  expect(verification).toEqual({ at: expect.any(String), damaged: [] });

  const [{ version, files }] = versions;
  const key = archiveKeys.file({ ...video, version }, files[0].name);
  await stack.archiveBucket.put(key, [randomBytes(files[0].size)]);
  await until(async () => (await detail(video)).verification.damaged.includes(key));

  await stack.api(`/api/v1/videos/local/${video.videoId}?reason=rotten`, { method: 'DELETE' });
  await until(async () => (await stack.api('/api/v1/trash?stage=purged')).body.items.length === 1);
  expect(await keysIn(stack.archiveBucket)).toEqual([archiveKeys.state(video)]);
});

test('the sweep removes what no request needs, and keeps the upload of one that waits', async () => {
  const staging = stack.stagingBucket;
  const kept = stagingFolders.upload(randomUUID());
  await stack.sql(
    `INSERT INTO intake.request (url, site, video_id, profile, options, lane, state, upload)
     VALUES ('a.webm', 'local', 'parked', 'webm', '{}', 'urgent', 'parked', $1)`,
    [{ folder: kept }],
  );
  await staging.putJson(`${kept}kept.json`, {});
  await staging.putJson(`${stagingFolders.upload(randomUUID())}dropped.json`, {});
  await staging.putJson(
    `${stagingFolders.attempt({ requestId: randomUUID(), attempt: 1 })}run/dropped.json`,
    {},
  );

  async function* neverEnding() {
    yield randomBytes(9 * 1024 ** 2);
    await new Promise(() => undefined);
  }
  void staging.put('uploads/unfinished/media.webm', neverEnding());

  await stack.up.says(/"unfinished":1,.*"msg":"swept"/);
  await until(() => filesOnDisk(stack, 'staging').length === 1);
  expect(await keysIn(staging)).toEqual([`${kept}kept.json`]);
  await staging.removeFolder(kept);
});

test('a malformed message is listed with its cause, and can be replayed or discarded', async () => {
  await stack.broker.send({ ...envelope(ClearStaging, { folders: [] }), body: '{"folders": 5}' });
  const [letter] = await until(async () => (await deadLetters()).length > 0 && deadLetters());
  expect((await stack.cli(['dead-letters'])).stdout).toMatch(
    /reprise.work.storage.clear.*Malformed message: folders/,
  );

  await stack.cli(['dead-letters', 'replay', String(letter.id)]);
  const [again] = await until(async () => (await deadLetters()).length > 0 && deadLetters());
  expect(again).toMatchObject({ id: letter.id + 1, excerpt: '{"folders": 5}' });

  await stack.cli(['dead-letters', 'discard', '--all']);
  expect(await deadLetters()).toEqual([]);
  expect((await stack.api(`/api/v1/dead-letters/${again.id}/replay`, { method: 'POST' })).status).toBe(404);
});

test("replaying a request's dead job archives its video", async () => {
  // A file in the place of the site's folder makes every write to it fail.
  await stack.archiveBucket.removeFolder('videos/');
  await stack.archiveBucket.put('videos', [Buffer.from('in the way')]);
  const { id } = await stack.submit(await clip({ seed: 1 }));
  expect(await stack.settled(id)).toMatchObject({ state: 'waiting', error: { code: 'internal' } });
  const [letter] = await deadLetters();
  expect(letter).toMatchObject({ requestId: id, deliveries: 12 });

  await stack.archiveBucket.remove(['videos']);
  await stack.api(`/api/v1/dead-letters/${letter.id}/replay`, { method: 'POST' });
  expect(await stack.settled(id)).toMatchObject({ state: 'archived' });
});

test('a connection that Postgres ends just as it leaves the pool costs only its query', async () => {
  const schema = { name: 'storage', entities: [], migrations: [] };
  const database = await openDatabase(schema, new DatabaseSettings(stack.env));
  const connection = await database.driver.master.connect();
  const ended = new Promise((resolve) => connection.on('end', resolve));
  await stack.sql('SELECT pg_terminate_backend($1)', [connection.processID]);
  await ended;

  await expect(connection.query('SELECT 1')).rejects.toThrow(/not queryable/);
  connection.release();
  expect(await database.query('SELECT 1 AS one')).toEqual([{ one: 1 }]);
  await database.destroy();
});
