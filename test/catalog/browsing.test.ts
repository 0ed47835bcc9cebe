import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll } from '@jest/globals';
import { archiveKeys, IndexVersion, ReindexVideo, VideoArchived } from '#libs/contracts';
import { startStack, until } from '../support/stack.js';
import { channelId, idsOf, shelve, store, vtt } from './shelve.js';

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();
const [YESTERDAY, LONG_AGO] = [daysAgo(1), daysAgo(400)];

let stack;
let viewerKey;
const view = async (path) => (await stack.api(`/api/v1${path}`, { key: viewerKey })).body;

beforeAll(async () => {
  stack = await startStack({ only: ['catalog', 'intake', 'web'] });
  viewerKey = (await stack.api('/api/v1/keys', { body: { name: 'reader', role: 'viewer' } })).body.key;
});
afterAll(() => stack?.stop());

test('an empty archive has zeros and empty lists', async () => {
  expect(await view('/totals')).toEqual({
    videos: 0,
    channels: 0,
    seconds: 0,
    bytes: 0,
    gone: 0,
    lastArchivedAt: null,
  });
  for (const path of ['/videos', '/videos/featured', '/videos/discover', '/channels', '/tags']) {
    expect((await view(path)).items).toEqual([]);
  }
});

describe('with four videos in sight, and two out of it', () => {
  const secret = {
    title: 'secret',
    subtitles: { en: vtt([1, 'secret whisper']) },
    archivedAt: YESTERDAY,
    uploadDate: '2024-12-01',
  };
  const deletion = {
    at: YESTERDAY,
    by: null,
    reason: 'asked',
    title: '',
    purgeAfter: YESTERDAY,
    purgedAt: null,
  };

  beforeAll(() => {
    const old = { media: '0123456789', archivedAt: LONG_AGO };
    return shelve(
      stack,
      {
        ...old,
        id: 'a1',
        channel: 'さくら Ch.',
        uploadDate: '2024-01-01',
        state: { tags: ['live', 'best'] },
      },
      { ...old, id: 'a2', channel: 'さくら Ch.', uploadDate: '2024-02-01', state: { tags: ['live'] } },
      {
        ...old,
        id: 'a3',
        channel: 'さくら Ch.',
        uploadDate: '2024-03-01',
        state: { source: { status: 'private' } },
      },
      { ...old, id: 'b1', channel: 'Birch', archivedAt: YESTERDAY },
      { ...secret, id: 'secret-1', channel: 'さくら Ch.', state: { hidden: true, tags: ['secret'] } },
      { ...secret, id: 'secret-2', channel: 'secret', state: { deletion } },
    );
  });

  test('totals count what is in sight', async () => {
    expect(await view('/totals')).toEqual({
      videos: 4,
      channels: 2,
      seconds: 240,
      bytes: 40,
      gone: 1,
      lastArchivedAt: YESTERDAY,
    });
  });

  test('the plain list is the recently archived, and can be narrowed to a tag or to what is gone', async () => {
    expect(idsOf(await view('/videos'))).toEqual(['b1', 'a3', 'a2', 'a1']);
    expect(idsOf(await view('/videos?tag=best'))).toEqual(['a1']);
    expect(idsOf(await view('/videos?gone=true'))).toEqual(['a3']);
    expect((await view('/tags')).items).toEqual([
      { name: 'live', videos: 2 },
      { name: 'best', videos: 1 },
    ]);
  });

  test('two videos are featured, from those archived before the day, and others on other days', async () => {
    const on = async (day) => idsOf(await view(`/videos/featured?day=${day.slice(0, 10)}`));
    const pairs = await Promise.all([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map((days) => on(daysAgo(days))));
    expect(pairs[0]).toHaveLength(2);
    expect(await on(YESTERDAY)).toEqual(pairs[0]);
    expect(new Set(pairs.flat())).toEqual(new Set(['a1', 'a2', 'a3']));
  });

  test('discover draws without repeats, within a filter', async () => {
    expect(idsOf(await view('/videos/discover')).sort()).toEqual(['a1', 'a2', 'a3', 'b1']);
    expect(idsOf(await view('/videos/discover?tag=live')).sort()).toEqual(['a1', 'a2']);
  });

  test('more from a channel goes back in time, and then round', async () => {
    expect(idsOf(await view('/videos/youtube/a2/more'))).toEqual(['a1', 'a3']);
    expect(idsOf(await view('/videos/youtube/b1/more'))).toEqual([]);
  });

  test('channels are listed, paged, and found by name', async () => {
    const sakura = {
      key: channelId('さくら Ch.'),
      name: 'さくら Ch.',
      videos: 3,
      gone: 1,
      latest: { id: 'a3' },
    };
    const first = await view('/channels?limit=1');
    expect(first).toMatchObject({ items: [{ name: 'Birch' }], total: 2 });
    expect(await view(`/channels?limit=1&cursor=${first.next}`)).toMatchObject({
      items: [sakura],
      next: null,
    });
    expect((await view('/channels?q=sakura')).items).toMatchObject([sakura]);
    expect(await view(`/channels/youtube/${sakura.key}`)).toMatchObject(sakura);
  });

  test('videos of no subscription are listed and paged', async () => {
    const unsubscribed = async (query = '') => (await stack.api(`/api/v1/videos/unsubscribed?${query}`)).body;
    await stack.sql(
      `INSERT INTO intake.subscription (id, site, kind, source_id, url, title, selection, paused, push_secret)
       VALUES ('youtube:' || $1, 'youtube', 'channel', $1, '', 'Birch', '{}', true, '')`,
      [channelId('Birch')],
    );
    const first = await unsubscribed('limit=2');
    expect(idsOf(first)).toEqual(['a3', 'a2']);
    expect(await unsubscribed(`limit=2&cursor=${first.next}`)).toMatchObject({
      items: [{ id: 'a1' }],
      next: null,
    });
  });

  test('each day has what was added, and the running totals', async () => {
    const { items } = (await stack.api('/api/v1/days?days=4')).body;
    expect(items).toHaveLength(4);
    expect(items[0]).toMatchObject({ videos: 0, bytes: 0, totalVideos: 3, totalBytes: 30 });
    const day = YESTERDAY.slice(0, 10);
    expect(items).toContainEqual({ day, videos: 1, seconds: 60, bytes: 10, totalVideos: 4, totalBytes: 40 });
  });

  test.each([
    '/videos?q=secret',
    '/videos?q=secrte',
    '/videos?q=whisper',
    '/videos?q=secret-1',
    '/videos?q=https://www.youtube.com/watch?v=secret-1',
    '/videos?tag=secret',
    '/videos?channel=secret',
    '/videos/discover?tag=secret',
    '/channels?q=secret',
  ])('%s shows a viewer nothing hidden, and an admin who asks all of it', async (path) => {
    expect(await view(path)).toMatchObject({ items: [] });
    expect(await view(`${path}&visibility=any`)).toMatchObject({ code: 'forbidden' });
    expect((await stack.api(`/api/v1${path}&visibility=any`)).body.items).not.toEqual([]);
  });

  test('a hidden video is answered as one that was never archived', async () => {
    expect(await view('/videos/count?q=secret')).toEqual({ count: 0 });
    for (const path of [
      '/videos/youtube/secret-1',
      '/videos/youtube/secret-2/more',
      `/channels/youtube/${channelId('secret')}`,
    ]) {
      expect(await view(path)).toMatchObject({ code: 'not_found' });
    }
  });
});

describe('indexing', () => {
  test('a stored version is searchable when it is announced, however often its job comes', async () => {
    const manifest = await store(stack, { id: 'fresh', title: 'A\0 fresh \ud800one' });
    const announced = [];
    const stop = stack.broker.listen(VideoArchived, (event) => announced.push(event));
    for (const requestId of [randomUUID(), randomUUID()]) {
      await stack.broker.publish(IndexVersion, {
        ...manifest,
        ticket: { ...manifest, requestId, attempt: 1, lane: 'urgent', options: {} },
      });
    }
    await until(() => announced.length === 2);
    stop();
    expect(announced[0]).toMatchObject({ videoId: 'fresh', version: 'v1', title: 'A fresh \ufffdone' });
    expect(idsOf(await view('/videos?q=fresh'))).toEqual(['fresh']);
  });

  test('a newer version plays, and a bare one erases nothing', async () => {
    await shelve(
      stack,
      { id: 'twice', title: 'Kept title', description: 'Kept words', subtitles: { en: vtt([1, 'walrus']) } },
      { id: 'twice', version: 'v2', uploadDate: '0000-01-01' },
      { id: 'twice', version: 'v3', profile: 'audio', subtitles: { en: vtt([1, 'narwhal']) } },
    );
    expect(await view('/videos/youtube/twice')).toMatchObject({
      title: 'Kept title',
      description: 'Kept words',
      uploadDate: null,
      versions: [{ version: 'v2' }, { version: 'v1' }, { version: 'v3' }],
    });
    expect(idsOf(await view('/videos?q=narwhal'))).toEqual(['twice']);
    expect(idsOf(await view('/videos?q=walrus'))).toEqual([]);
  });

  test('a damaged manifest is named, and neither that nor a lost folder takes a version from the catalog', async () => {
    const video = { site: 'youtube', videoId: 'twice' };
    const damaged = archiveKeys.manifest({ ...video, version: 'v2' });
    await stack.archiveBucket.put(damaged, [Buffer.from('{')]);
    expect(await stack.broker.call(ReindexVideo, video)).toEqual({
      versions: ['v1', 'v2', 'v3'],
      unreadable: [damaged],
    });

    await stack.archiveBucket.removeFolder(archiveKeys.video(video));
    await stack.broker.call(ReindexVideo, video);
    expect((await view('/videos/youtube/twice')).versions).toHaveLength(3);
  });

  test('texts far longer than a site allows are kept whole', async () => {
    const noise = Array.from({ length: 30_000 }, (_, at) =>
      String.fromCodePoint(0x4e00 + ((at * at) % 20_011)),
    ).join('');
    await shelve(stack, {
      id: 'long',
      title: `${'ﷺ'.repeat(3_000)}${noise}`,
      description: noise,
      sourceTags: [noise],
    });
    expect((await view('/videos/youtube/long')).description).toBe(noise);
    expect(idsOf(await view(`/videos?q=${noise.slice(500, 504)}`))).toEqual(['long']);
  });
});

describe('among more videos than a pick is drawn from', () => {
  beforeAll(async () => {
    await shelve(stack, { id: 'model', channel: 'Many', archivedAt: LONG_AGO, duration: 0.1 });
    await stack.sql(`
      INSERT INTO catalog.videos
      SELECT copy.* FROM catalog.videos, generate_series(1, 999) AS n, jsonb_populate_record(videos,
        jsonb_build_object('key', 10000 + 7 * n, 'video_id', n::text, 'summary', summary || jsonb_build_object('id', n::text))) AS copy
      WHERE videos.video_id = 'model'`);
  });

  test('many are read at once, in order, as each is alone, and none that is out of sight', async () => {
    await shelve(stack, { id: 'unseen', state: { hidden: true } });
    const ask = async (...ids) =>
      (
        await stack.api('/api/v1/videos/details', {
          body: { videos: ids.map((id) => ({ site: 'youtube', id })) },
        })
      ).body.items;
    const [long, model] = [await view('/videos/youtube/long'), await view('/videos/youtube/model')];
    expect(await ask('model', 'unseen', 'absent', 'long')).toEqual([model, null, null, long]);

    const fitting = await ask(...Array(100).fill('long'));
    expect([fitting[0], fitting.length < 100]).toEqual([long, true]);
  });

  test('discover reaches beyond one sample, and fills each row', async () => {
    const seen = new Set();
    for (let draws = 0; seen.size <= 600; draws++) {
      expect(draws).toBeLessThan(200);
      const row = idsOf(await view('/videos/discover?limit=50'));
      expect(new Set(row).size).toBe(50);
      for (const id of row) seen.add(id);
    }
  });

  test("the day's videos stay when others are hidden, and the totals follow each change", async () => {
    const featured = idsOf(await view('/videos/featured?day=2030-01-01'));
    const others = `channel_key = '${channelId('Many')}' AND video_id <> ALL($1)`;
    await stack.sql(`UPDATE catalog.videos SET visibility = 'hidden' WHERE ${others} AND key % 3 = 0`, [
      featured,
    ]);
    expect(idsOf(await view('/videos/featured?day=2030-01-01'))).toEqual(featured);

    await stack.sql(
      `UPDATE catalog.videos SET gone = true, channel_key = 'moved' WHERE ${others} AND key % 5 = 0`,
      [featured],
    );
    await stack.sql(`DELETE FROM catalog.videos WHERE ${others} AND key % 2 = 0`, [featured]);
    // With this filter, which all pass, they are summed from the videos themselves.
    const summed = await view('/totals?minDuration=0');
    const tallied = { ...summed, seconds: expect.closeTo(summed.seconds) };
    expect(await view('/totals')).toEqual(tallied);

    // Catalog folds the tallies as it starts.
    await stack.run('catalog');
    const unfolded = 'SELECT FROM catalog.tallies GROUP BY site, channel_key, visibility HAVING count(*) > 1';
    await until(async () => (await stack.sql(unfolded)).length === 0);
    expect(await view('/totals')).toEqual(tallied);
  });
});
