import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll } from '@jest/globals';
import { archiveKeys, ReindexVideo } from '#libs/contracts';
import { actionLine, chatLine } from '../../bench/live/chat-lines.js';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { idsOf, shelve, store } from './shelve.js';

const SETLIST = '0:00 開始\n0:05 朝の舟 / 灯台守\n0:20 MC\n0:40 Night Pier / The Gulls';
const COMMENTS = [
  { id: 'a', parent: 'root', author: '@one', text: '0:41 ここ好き', like_count: 9 },
  { id: 'a.1', parent: 'a', author: '@two', text: 'Yes' },
  { id: 'a.2', parent: 'a.1', author: '@one', text: 'Right?' },
  { id: 'b', parent: 'root', author: '@three', text: SETLIST, like_count: 2 },
  { id: 'c', parent: 'root', author: '@singer', text: 'Thanks!', is_pinned: true },
  { id: 'd.1', parent: 'd', author: '@four', text: 'A reply to a comment that was not kept' },
];
const CHAT = [
  chatLine({ seconds: 12, text: 'late', id: 'late' }),
  ...Array.from({ length: 9 }, (_, at) => chatLine({ seconds: 41, text: `burst ${at}`, id: `b${at}` })),
  chatLine({ seconds: 1.5, text: '<b>early</b>', author: 'first' }),
  'not JSON\n',
  chatLine({ seconds: 7, text: 'Bravo', amount: '¥500' }),
  chatLine({ seconds: 8, text: 'spam', id: 'spam' }),
  actionLine({ markChatItemAsDeletedAction: { targetItemId: 'spam' } }, 9),
  chatLine({ seconds: 9, text: 'more spam', author: 'pest' }),
  actionLine({ markChatItemsByAuthorAsDeletedAction: { externalChannelId: 'UC-pest' } }, 10),
].join('');

let stack: Stack;
let viewerKey: string;
const ask = (path: string) => stack.api(`/api/v1${path}`, { key: viewerKey });
const view = async (path: string) => (await ask(path)).body;
const edit = (id: string, body: object) =>
  stack.api(`/api/v1/videos/youtube/${id}`, { method: 'PATCH', body });
const texts = ({ items }) => items.map(({ text }) => text);
const titles = (songs) => songs.map(({ title }) => title);

async function everyPage(path: string) {
  const items = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await view(`${path}&cursor=${cursor}`);
    items.push(...page.items);
    cursor = page.next;
  }
  return { items };
}

beforeAll(async () => {
  stack = await startStack({ only: ['catalog', 'intake', 'storage', 'transcode', 'web'] });
  viewerKey = (await stack.api('/api/v1/keys', { body: { name: 'reader', role: 'viewer' } })).body.key;
  // The tone is an octave higher for just the length of the second song.
  const args = ['-af', "aeval='sin(2*PI*t*if(between(t,40,60),880,440))'"];
  const media = readFileSync(await clip({ seconds: 60, fps: 1, gop: 25, args }));
  const files = { chat: CHAT, comments: JSON.stringify(COMMENTS) };
  await shelve(
    stack,
    { id: 'stream', title: 'Evening', channel: 'Singer', uploadDate: '2024-05-02', media, files },
    { id: 'older', title: '歌枠', uploadDate: '2024-05-01', description: '0:10 朝の舟\n0:30 Low Tide' },
    { id: 'cover', title: '朝の舟 / 灯台守 covered by Singer', uploadDate: '2024-05-03' },
    { id: 'talk', title: 'A talk', chapters: [{ start: 33, end: 60, title: 'Sanding the hull' }] },
    { id: 'hidden', description: '0:10 Secret / X\n0:30 朝の舟 / 灯台守', files, state: { hidden: true } },
  );
});
afterAll(() => stack?.stop());

describe('chat', () => {
  const chat = '/videos/youtube/stream/chat';

  test('comes in the order of time, without what moderators took down', async () => {
    expect(await view(`${chat}?to=41`)).toMatchObject({
      items: [
        { time: 1.5, author: 'first', text: '<b>early</b>', kind: 'text' },
        { time: 7, text: 'Bravo', kind: 'paid', amount: '¥500', color: '#1de9b6' },
        { time: 12, text: 'late' },
      ],
      next: null,
    });
  });

  test('is paged either way through messages of the same moment', async () => {
    const burst = Array.from({ length: 9 }, (_, at) => `burst ${at}`);
    expect(texts(await everyPage(`${chat}?from=41&limit=2`))).toEqual(burst);
    expect(texts(await everyPage(`${chat}?from=12&limit=4&order=desc`))).toEqual([
      ...burst.toReversed(),
      'late',
    ]);
  });

  test('tells its busiest moment', async () => {
    expect(await view(`${chat}/activity`)).toMatchObject({
      messages: 12,
      busiest: [{ start: 41, messages: 9 }],
    });
  });

  test.each(['from=-1', 'to=soon', 'limit=1001', 'cursor=nonsense'])('refuses %s', async (query) => {
    expect(await ask(`${chat}?${query}`)).toMatchObject({ status: 400 });
  });

  test('of long messages comes in pages that the broker can carry', async () => {
    const lines = Array.from({ length: 600 }, (_, at) =>
      chatLine({ seconds: at / 10, text: '歌'.repeat(1_000) }),
    );
    await shelve(stack, { id: 'wordy', files: { chat: lines.join('') } });
    expect((await everyPage('/videos/youtube/wordy/chat?limit=1000')).items).toHaveLength(600);
  });

  test('that is missing or no text costs no video, and is read once it is back', async () => {
    await shelve(stack, { id: 'binary', files: { chat: '\0\0\0\0'.repeat(99), comments: '\0'.repeat(99) } });
    expect(await view('/videos/youtube/binary/chat')).toEqual({ items: [], next: null });

    const manifest = await store(stack, { id: 'lost', files: { chat: CHAT } });
    const key = archiveKeys.file(manifest, 'chat.json');
    await stack.archiveBucket.remove([key]);
    await stack.broker.call(ReindexVideo, manifest);
    expect(await view('/videos/youtube/lost/chat')).toEqual({ items: [], next: null });
    await stack.archiveBucket.put(key, [Buffer.from(CHAT)]);
    await stack.broker.call(ReindexVideo, manifest);
    expect((await view('/videos/youtube/lost/chat')).items).toHaveLength(12);
  });
});

test('comments come as threads: the pinned one, and then the best liked', async () => {
  const { items } = await everyPage('/videos/youtube/stream/comments?limit=1');
  expect(items.map(({ id, replies }) => [id, ...replies.map((reply) => reply.id)])).toEqual([
    ['c'],
    ['a', 'a.1', 'a.2'],
    ['b'],
    ['d.1'],
  ]);
  expect(texts(await view('/videos/youtube/stream/comments?thread=a'))).toEqual(['Yes', 'Right?']);
});

test("comments are read from a version's info.json too", async () => {
  await shelve(stack, {
    id: 'info',
    files: { info: JSON.stringify({ title: 'x', comments: COMMENTS.slice(0, 2) }) },
  });
  expect(await view('/videos/youtube/info/comments')).toMatchObject({ total: 1, items: [{ replyCount: 1 }] });
});

test('a hidden video shows a viewer nothing', async () => {
  for (const part of ['chat', 'chat/activity', 'comments', 'songs/0/audio']) {
    expect([part, (await ask(`/videos/youtube/hidden/${part}`)).status]).toEqual([part, 404]);
  }
  expect((await stack.api('/api/v1/videos/youtube/hidden/chat')).body.items).toHaveLength(12);
  for (const list of ['/songs', '/songs/performances', '/videos']) {
    expect((await view(`${list}?q=secret`)).items).toEqual([]);
    expect((await ask(`${list}?visibility=any`)).status).toBe(403);
  }
});

describe('songs', () => {
  const found = [
    { start: 5, end: 20, title: '朝の舟', artist: '灯台守' },
    { start: 40, end: 60, title: 'Night Pier', artist: 'The Gulls' },
  ];
  const momentsFor = async (q: string) =>
    (await view(`/videos?q=${encodeURIComponent(q)}`)).items.map(({ id, moments }) => [id, moments]);

  test('are read from the comment that is a setlist', async () => {
    expect((await view('/videos/youtube/stream')).songs).toEqual(found);
    expect((await view('/videos/youtube/talk')).songs).toEqual([]);
  });

  test('and chapters are found as moments, also where the description has the words', async () => {
    expect(await momentsFor('gulls night')).toEqual([
      ['stream', [{ start: 40, text: 'Night Pier / The Gulls', language: null, kind: 'song' }]],
    ]);
    expect(await momentsFor('low tide')).toMatchObject([['older', [{ start: 30, kind: 'song' }]]]);
    expect(await momentsFor('sandng')).toMatchObject([['talk', [{ start: 33, kind: 'chapter' }]]]);
  });

  test('are listed once, with each performance in streams and covers', async () => {
    const { items, total } = await view('/songs');
    expect([total, items[0]]).toMatchObject([3, { title: '朝の舟', artist: '灯台守', performances: 3 }]);
    expect(titles((await everyPage('/songs?sort=title&limit=1')).items)).toEqual([
      'Low Tide',
      'Night Pier',
      '朝の舟',
    ]);
    expect(titles((await view('/songs?q=gul')).items)).toEqual(['Night Pier']);

    const sung = await everyPage(`/songs/performances?limit=2&song=${encodeURIComponent(items[0].key)}`);
    expect(sung.items.map(({ video, start, isCover }) => [video.id, start, isCover])).toEqual([
      ['cover', 0, true],
      ['stream', 5, false],
      ['older', 10, false],
    ]);
    expect((await view('/songs/performances?sort=random&channel=Singer')).items).toHaveLength(2);
  });

  test('are downloaded as tagged audio of just that song', async () => {
    const { status, headers, bytes } = await ask('/videos/youtube/stream/songs/1/audio');
    expect([status, headers.get('content-disposition')]).toEqual([
      200,
      "attachment; filename*=UTF-8''The%20Gulls%20-%20Night%20Pier.opus",
    ]);
    const run = (program: string | undefined, ...args: string[]) =>
      execFileSync(program ?? '', ['-v', 'error', '-i', 'pipe:0', ...args], { input: bytes });
    const { streams } = JSON.parse(
      run(process.env.REPRISE_FFPROBE ?? 'ffprobe', '-show_streams', '-of', 'json').toString(),
    );
    expect(streams).toMatchObject([
      { codec_name: 'opus', tags: { title: 'Night Pier', artist: 'The Gulls', album: 'Evening' } },
    ]);

    const samples = new Int8Array(
      run(process.env.REPRISE_FFMPEG ?? 'ffmpeg', '-ar', '8000', '-f', 's8', '-'),
    );
    const rises = samples.filter((sample, at) => sample >= 0 && samples[at - 1] < 0).length;
    expect(samples.length / 8_000).toBeCloseTo(20, 0);
    expect(rises / 20 / 880).toBeCloseTo(1, 1);
  });

  test('that cannot be cut say why', async () => {
    expect(await ask('/videos/youtube/stream/songs/2/audio')).toMatchObject({ status: 404 });
    expect(await ask('/videos/youtube/older/songs/0/audio')).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining('cannot be cut') },
    });
  });

  test.each([
    [[{ start: 61, title: 'Late' }], "starts after the video's 60 seconds"],
    [[{ start: 9, end: 9, title: 'Empty' }], 'must come after the start'],
    [
      [
        { start: 9, title: 'A' },
        { start: 9, title: 'B' },
      ],
      'the same start',
    ],
  ])('refuse the correction %j', async (songs, cause) => {
    expect(await edit('stream', { songs })).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining(cause) },
    });
  });

  test('keep their corrections through other changes and a rebuild, until those are undone', async () => {
    await edit('stream', {
      songs: [
        { start: 30, title: 'Lantern' },
        { start: 6, title: '朝の舟', artist: '海野' },
      ],
    });
    await edit('stream', { tags: ['live'] });
    await stack.sql("DELETE FROM catalog.videos WHERE video_id = 'stream'");
    await stack.cli(['rebuild']);
    expect(await view('/videos/youtube/stream')).toMatchObject({
      songsCorrected: true,
      songs: [
        { start: 6, end: 30, title: '朝の舟', artist: '海野' },
        { start: 30, end: 60, title: 'Lantern', artist: null },
      ],
    });
    expect(idsOf(await view('/videos?q=lantern'))).toEqual(['stream']);
    expect(idsOf(await view('/videos?q=gulls'))).toEqual([]);

    await edit('stream', { songs: null });
    expect(await view('/videos/youtube/stream')).toMatchObject({ songsCorrected: false, songs: found });
  });

  test('are found in the videos that an earlier release indexed', async () => {
    await stack.sql(`
      DELETE FROM catalog.passages; DELETE FROM catalog.performances; DELETE FROM catalog.comment_sources;
      INSERT INTO catalog.to_read SELECT key FROM catalog.videos`);
    await stack.up.stop();
    await stack.start();
    await until(async () => (await stack.sql('SELECT FROM catalog.to_read')).length === 0);
    expect(await momentsFor('gulls')).toMatchObject([['stream', [{ start: 40 }]]]);
    expect(await momentsFor('hull')).toMatchObject([['talk', [{ start: 33 }]]]);
  });
});
