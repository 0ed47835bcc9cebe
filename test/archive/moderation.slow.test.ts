import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll } from '@jest/globals';
import { archiveKeys, VideoDamaged } from '#libs/contracts';
import { clip } from '../support/clips.js';
import { startStack } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';
import { keysIn } from './bucket-folder.js';

let site;
let stack;
let bucket;

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({ env: site.env });
  bucket = stack.archiveBucket;
});
afterAll(() => Promise.all([stack?.stop(), site?.close()]));

let seed = 500;
/** A file needs no yt-dlp, which makes it the cheaper. */
async function archived(from: 'site' | 'file' = 'file') {
  const source = from === 'site' ? site.addVideo() : undefined;
  const request = await stack.archive(source?.url ?? (await clip({ seed: seed++ })));
  expect(request.state).toBe('archived');
  const path = `/api/v1/videos/${request.site}/${request.videoId}`;
  const read = async () => (await stack.api(path)).body;
  const [{ version, files }] = (await read()).versions;
  const ref = { site: request.site, videoId: request.videoId, version };
  const mediaKey = archiveKeys.file(ref, files.find(({ kind }) => kind === 'media').name);
  return { ...ref, name: `${ref.site}/${ref.videoId}`, source, request, path, read, mediaKey };
}

async function cli(...args: string[]) {
  const { code, stdout, stderr } = await stack.cli([...args, '--json']);
  if (!stdout) throw new Error(stderr + stack.logs.slice(-3_000));
  return { code, ...JSON.parse(stdout) };
}

const problems = ({ findings }) => findings.map(({ problem, key }) => `${problem} ${key}`).sort();
const purge = ({ path }) => stack.api(`${path}?reason=test&purge=true`, { method: 'DELETE' });

describe('verify', () => {
  test('only a deep look finds a flipped bit, and a repair fetches the video again', async () => {
    const video = await archived('site');
    const bytes = await buffer(await bucket.read(video.mediaKey));
    bytes[100] ^= 1;
    await bucket.put(video.mediaKey, [bytes]);
    const alarms = [];
    stack.broker.listen(VideoDamaged, (alarm) => alarms.push(alarm));

    expect(await cli('verify')).toMatchObject({ code: 0, videos: 1, findings: [] });
    const deep = await stack.cli(['verify', '--deep']);
    expect(deep).toMatchObject({ code: 1, stdout: expect.stringContaining(`damaged: ${video.mediaKey}`) });
    expect((await video.read()).verification.damaged).toEqual([video.mediaKey]);
    expect(alarms).toMatchObject([{ videoId: video.videoId, keys: [video.mediaKey] }]);

    expect(await cli('verify', '--repair')).toMatchObject({ code: 0, repaired: [{ key: video.mediaKey }] });
    const { versions, verification } = await video.read();
    expect(versions.map(({ version }) => version)).toEqual([expect.any(String), video.version]);
    expect(verification.damaged).toEqual([]);
  });

  test('what is missing, stray or unknown to the catalog is named, and mended where it can be', async () => {
    const [lost, vanished, forgotten, tagged] = await Promise.all([
      archived('site'),
      archived(),
      archived(),
      archived(),
    ]);
    await stack.api(tagged.path, { method: 'PATCH', body: { tags: ['keep'] } });
    lost.source.change({ refusal: 'gone' });
    const stray = archiveKeys.file(forgotten, 'notes.txt');
    await bucket.remove([lost.mediaKey]);
    await bucket.removeFolder(archiveKeys.video(vanished));
    await bucket.put(stray, [Buffer.from('mine')]);
    await bucket.put(archiveKeys.state(tagged), [Buffer.from('{"tags": [')]);
    await stack.sql('DELETE FROM catalog.videos WHERE video_id = $1', [forgotten.videoId]);

    const beyondRepair = [`missing ${archiveKeys.manifest(vanished)}`, `missing ${lost.mediaKey}`];
    expect(problems(await cli('verify'))).toEqual([
      `damaged ${archiveKeys.state(tagged)}`,
      ...beyondRepair,
      `orphaned ${stray}`,
      `uncatalogued ${archiveKeys.manifest(forgotten)}`,
    ]);

    const repair = await cli('verify', '--repair');
    expect(problems(repair)).toEqual(beyondRepair);
    expect(repair).toMatchObject({
      code: 1,
      findings: [{ repair: { outcome: 'impossible' } }, { repair: { outcome: 'impossible' } }],
    });
    expect((await tagged.read()).tags).toEqual(['keep']);
    expect((await forgotten.read()).id).toBe(forgotten.videoId);
    expect(await keysIn(bucket, 'set-aside/')).toEqual([expect.stringContaining(stray)]);

    await Promise.all([purge(lost), purge(vanished)]);
    expect(await cli('verify', '--deep')).toMatchObject({ code: 0 });
  });
});

test('a video whose state has vanished stays hidden through its next change', async () => {
  const video = await archived();
  await stack.api(video.path, { method: 'PATCH', body: { hidden: true } });
  await bucket.remove([archiveKeys.state(video)]);
  await stack.api(video.path, { method: 'PATCH', body: { tags: ['new'] } });
  expect(await video.read()).toMatchObject({ visibility: 'hidden', tags: ['new'] });
});

describe('deleting', () => {
  test('takes a reason', async () => {
    const { status, body } = await stack.api('/api/v1/videos/local/any?reason=%20', { method: 'DELETE' });
    expect([status, body.detail]).toEqual([400, expect.stringContaining('say why')]);
  });

  test('keeps the files in the trash, from which the video comes back whole', async () => {
    const video = await archived();
    const listed = async () => (await stack.api('/api/v1/videos')).body.items.map(({ id }) => id);
    await cli('videos', 'delete', video.videoId, '--reason', 'Asked to');
    expect(await listed()).not.toContain(video.videoId);
    expect((await stack.cli(['trash'])).stdout).toMatch(new RegExp(`${video.name}.*until.*Asked to`));

    await cli('trash', 'restore', video.name);
    expect(await listed()).toContain(video.videoId);
    expect((await stack.api((await video.read()).files[0].url)).status).toBe(200);
  });

  test('leaves a tombstone, which refuses the video until it is lifted', async () => {
    const video = await archived('site');
    await purge(video);
    expect(await keysIn(bucket, archiveKeys.video(video))).toEqual([archiveKeys.state(video)]);
    await expect(stack.submit(video.source.url, { force: true })).rejects.toMatchObject({ code: 'deleted' });

    await stack.api(`/api/v1/trash/${video.name}/restore`, { method: 'POST' });
    expect(await stack.archive(video.source.url)).toMatchObject({ state: 'archived' });
    expect((await video.read()).versions).toHaveLength(1);
  });
});

describe('after the database is lost', () => {
  const everything = async () => (await stack.api('/api/v1/videos?visibility=any')).body.items;
  const withoutOrigin = (value) => JSON.stringify(value).replaceAll(stack.url, '');
  let file, hidden, buried, key, before, requests, later;

  beforeAll(async () => {
    [hidden, buried] = await Promise.all([archived('site'), archived()]);
    await cli('videos', 'hide', hidden.source.url);
    await cli('videos', 'tag', hidden.name, '歌枠', 'live');
    await purge(buried);
    ({ key } = (await stack.api('/api/v1/keys', { body: { name: 'bot', role: 'queuer' } })).body);
    requests = await stack.sql('SELECT * FROM intake.request ORDER BY position');
    file = stack.folder.file('backup.gz');
    await cli('backup', file);
    later = await archived();
    before = withoutOrigin([await everything(), await hidden.read()]);

    await stack.sql('DROP SCHEMA intake, catalog, web CASCADE');
    await stack.up.stop();
    await stack.start();
  });

  test('rebuild restores the catalog, hidden flags, tags and tombstones from the bucket', async () => {
    expect(await everything()).toEqual([]);
    expect(await cli('rebuild')).toMatchObject({ code: 0, findings: [] });
    expect(withoutOrigin([await everything(), await hidden.read()])).toBe(before);
    expect(await hidden.read()).toMatchObject({ visibility: 'hidden', tags: ['歌枠', 'live'] });
    expect(await stack.submit(hidden.source.url)).toMatchObject({ outcome: 'already_archived' });
    expect(await stack.sql('SELECT video_id FROM intake.exclusion')).toContainEqual({
      video_id: buried.videoId,
    });
  });

  test('a backup that is cut short changes nothing', async () => {
    writeFileSync(`${file}.cut`, readFileSync(file).subarray(0, -20));
    const { code, stderr } = await stack.cli(['restore', `${file}.cut`]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('is not a whole backup')]);
    expect(await stack.sql('SELECT FROM web.keys')).toEqual([]);
  });

  test('restore brings back keys and requests, and keeps what was archived since', async () => {
    expect(statSync(file).mode & 0o077).toBe(0);
    expect(await cli('restore', file)).toMatchObject({ code: 0 });
    expect((await stack.api('/api/v1/session', { key })).body.caller).toMatchObject({ name: 'bot' });
    const restored = await stack.sql('SELECT * FROM intake.request ORDER BY position');
    const settled = (rows) => rows.filter(({ state }) => state === 'archived');
    expect(settled(restored)).toEqual([
      ...settled(requests),
      expect.objectContaining({ video_id: later.videoId }),
    ]);
    await archived();
  });
});
