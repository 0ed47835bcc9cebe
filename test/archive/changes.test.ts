import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { z } from 'zod';
import {
  archiveKeys,
  ChangeFollowed,
  RecordDownload,
  RecordStoredVideo,
  RecordStoring,
  VideoChanged,
  VideoState,
} from '#libs/contracts';
import { store } from '../catalog/shelve.js';
import { startStack, until } from '../support/stack.js';

let stack;
let catalog;

beforeAll(async () => {
  stack = await startStack({ only: ['intake', 'storage', 'web'] });
  catalog = await stack.run('catalog');
});
afterAll(() => stack?.stop());

const pathOf = (id) => `/api/v1/videos/youtube/${id}`;
const ask = (id) => stack.api('/api/v1/requests', { body: { url: `https://youtu.be/${id}` } });
const rebuild = () => stack.api('/api/v1/archive/rebuild', { body: {} });

/** Publishes the event, and resolves when the catalog and intake have handled it. */
async function followed(change) {
  const [changeId, heard] = [randomUUID(), new Set()];
  stack.broker.listen(ChangeFollowed, (news) => news.changeId === changeId && heard.add(news.service));
  await stack.broker.publish(VideoChanged, { ...change, changeId });
  await until(() => heard.size === 2);
}

describe('what a later release wrote', () => {
  const id = 'fromLater01';
  let ref;

  beforeAll(async () => {
    await store(stack, { id });
    const manifest = (ref = await store(stack, {
      id,
      version: 'v2',
      state: { revision: 1, holograms: ['kept'] },
    }));
    const chat = await stack.archiveBucket.put(archiveKeys.file(ref, 'hologram.json'), [Buffer.from('[]')]);
    const files = [
      ...manifest.files,
      { ...chat, kind: 'hologram', name: 'hologram.json', contentType: 'application/json' },
    ];
    await stack.archiveBucket.putJson(archiveKeys.manifest(ref), { ...manifest, profile: 'vvc', files });
  });

  test('is listed after the versions that are known to play, and its files are served', async () => {
    expect((await rebuild()).body).toMatchObject({ videos: 1, files: 3, findings: [] });
    const { versions } = (await stack.api(pathOf(id))).body;
    expect(versions.map(({ profile }) => profile)).toEqual(['webm', 'vvc']);
    const { url } = versions[1].files.find(({ kind }) => kind === 'hologram');
    expect((await stack.api(url)).bytes.toString()).toBe('[]');
    const { items } = (await stack.api('/api/v1/requests')).body;
    expect(items.map(({ profile }) => profile).sort()).toEqual(['vvc', 'webm']);
  });

  test('is found whole, and keeps the fields of its state through a change', async () => {
    expect(await stack.cli(['verify', '--deep'])).toMatchObject({ code: 0 });
    await stack.api(pathOf(id), { method: 'PATCH', body: { tags: ['a'] } });
    const state = await stack.archiveBucket.readJson(archiveKeys.state(ref), z.unknown());
    expect(state).toMatchObject({ tags: ['a'], holograms: ['kept'] });
  });

  test('cannot be asked for', async () => {
    const body = { url: `https://youtu.be/${id}`, profile: 'vvc' };
    expect((await stack.api('/api/v1/requests', { body })).status).toBe(400);
  });
});

describe('a change to a video', () => {
  test('shows in the catalog and in intake by the time that it is answered', async () => {
    const id = 'changed0001';
    await store(stack, { id });
    await rebuild();
    expect((await ask(id)).body.outcome).toBe('already_archived');

    await stack.api(`${pathOf(id)}?reason=test`, { method: 'DELETE' });
    expect((await stack.api(pathOf(id))).body.visibility).toBe('deleted');
    expect((await ask(id)).status).toBe(410);
  });

  test('is not undone by an older event that comes late', async () => {
    const id = 'changed0001';
    await followed({ site: 'youtube', videoId: id, revision: 0 });
    expect((await stack.api(pathOf(id))).body.visibility).toBe('deleted');
    expect((await ask(id)).status).toBe(410);
  });

  test('is not undone when its state is lost before the event is handled', async () => {
    const video = { site: 'youtube', videoId: 'changed0001' };
    await stack.archiveBucket.remove([archiveKeys.state(video)]);
    await followed({ ...video, revision: 1 });
    expect((await stack.api(pathOf(video.videoId))).body.visibility).toBe('deleted');
    expect((await ask(video.videoId)).status).toBe(410);
  });

  test('reaches intake before a repair asks it for the video again', async () => {
    const manifest = await store(stack, { id: 'changed0004' });
    await stack.archiveBucket.remove([archiveKeys.file(manifest, 'media.webm')]);
    const { findings } = (await stack.api('/api/v1/archive/verify', { body: { repair: true } })).body;
    const missing = findings.find(
      ({ videoId, problem }) => videoId === 'changed0004' && problem === 'missing',
    );
    expect(missing.repair).toMatchObject({ outcome: 'requested', requestIds: [expect.any(String)] });
  });

  test('is taken from the storage of release 0.1.0, which calls', async () => {
    const at = new Date().toISOString();
    const held = [{ version: 'v1', profile: 'webm', title: 'Held', url: null, archivedAt: at }];
    const old = { ...RecordStoredVideo, subject: 'reprise.call.intake.holdings' };
    await stack.broker.call(old, {
      site: 'youtube',
      videoId: 'changed0002',
      held,
      deletion: null,
      readAt: at,
    });
    expect((await ask('changed0002')).body.outcome).toBe('already_archived');
  });

  test('reaches a catalog that was down when it was made', async () => {
    const id = 'changed0003';
    await store(stack, { id, state: { revision: 1 } });
    await rebuild();
    await catalog.stop();

    const editing = stack.api(pathOf(id), { method: 'PATCH', body: { hidden: true } });
    const key = archiveKeys.state({ site: 'youtube', videoId: id });
    await until(async () => (await stack.archiveBucket.readJson(key, VideoState)).hidden);
    catalog = await stack.run('catalog');
    await until(async () => (await stack.api(pathOf(id))).body.visibility === 'hidden');
    // Which of the two depends on how long the catalog took to start.
    expect([200, 503]).toContain((await editing).status);
  });
});

test('a request reads `storing` with no progress report, and never goes back', async () => {
  const { id: requestId } = (await ask('storing0001')).body;
  await until(
    async () => (await stack.sql('SELECT FROM intake.request WHERE id = $1 AND attempt = 1', [requestId]))[0],
  );
  await stack.broker.publish(RecordStoring, { requestId, attempt: 1 });
  await stack.settled(requestId, ['storing']);

  await stack.broker.publish(RecordDownload, { requestId, attempt: 1, cookiesRefused: false });
  await until(async () => (await stack.jobsIn('intake')) === 0);
  expect((await stack.api(`/api/v1/requests/${requestId}`)).body.state).toBe('storing');
});
