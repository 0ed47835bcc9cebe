import { createHash } from 'node:crypto';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { chatLine } from '../../bench/live/chat-lines.js';
import { clip } from '../support/clips.js';
import { type Stack, startStack } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';
import type { VideoSpec } from '../support/stand-in/video.js';

const MOST_COMMENTS = 30;
const DANMAKU = '<?xml version="1.0" encoding="UTF-8"?><i><d p="0.5,1,25,255,1,0,ab12,1">前方高能</d></i>';

const pageOfChat = (page: number) =>
  [0, 1].map((at) => chatLine({ seconds: page * 2 + at, text: `line ${page * 2 + at}` }));
/** The later, the better liked. The best has a reply. */
const COMMENTS = [
  ...Array.from({ length: 70 }, (_, at) => ({ id: `${at + 1}`, text: `comment ${at + 1}`, likes: at + 1 })),
  { id: '100', parent: '70', text: 'a reply' },
];

let site: StandIn;
let stack: Stack;
const folder = mkdtempSync(join(tmpdir(), 'reprise-chat-'));

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({
    env: { ...site.env, REPRISE_COMMENTS_MAX: `${MOST_COMMENTS}`, REPRISE_CHAT_MAX_MB: '0.05' },
  });
});
afterAll(async () => {
  await stack?.stop();
  await site?.close();
  rmSync(folder, { recursive: true });
});

async function heldOf(video: { site: string; id: string }) {
  const { files, versions } = (await stack.api(`/api/v1/videos/${video.site}/${video.id}`)).body;
  const read = async (kind: string) => {
    const file = files.find((each) => each.kind === kind);
    if (!file) return undefined;
    const { bytes } = await stack.api(file.url);
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(file.sha256);
    return bytes.toString();
  };
  return {
    chat: await read('chat'),
    comments: JSON.parse((await read('comments')) ?? 'null'),
    warnings: versions[0].warnings.filter(({ code }) => /^(chat|comments)_/.test(code)),
  };
}

async function archived(spec: VideoSpec, options: object = { chat: true, comments: true }) {
  const video = site.addVideo(spec);
  expect(await stack.archive(video.url, { options })).toMatchObject({ state: 'archived' });
  return heldOf(video);
}

test("`add --chat --comments` keeps a stream's whole chat and its top comments", async () => {
  const video = site.addVideo({
    liveStatus: 'was_live',
    chat: (page) => (page < 3 ? pageOfChat(page) : []),
    comments: COMMENTS,
  });
  expect(await stack.cli(['add', '--wait', '--chat', '--comments', video.url])).toMatchObject({ code: 0 });
  const { chat, comments, warnings } = await heldOf(video);
  expect(chat.match(/line \d/g)).toEqual([0, 1, 2, 3, 4, 5].map((at) => `line ${at}`));
  expect(comments).toHaveLength(MOST_COMMENTS);
  expect(comments.slice(0, 2)).toMatchObject([
    { id: '70', parent: 'root', like_count: 70 },
    { id: '100', parent: '70', text: 'a reply' },
  ]);
  expect(warnings).toEqual([]);
});

test("Bilibili's danmaku is kept, and its comments to the limit", async () => {
  const { chat, comments, warnings } = await archived({
    site: 'bilibili',
    danmaku: DANMAKU,
    comments: COMMENTS,
  });
  expect([chat, comments.length, warnings]).toEqual([DANMAKU, MOST_COMMENTS, []]);
  expect(comments[1]).toMatchObject({ id: 2, parent: 'root', text: 'comment 2', like_count: 2 });
});

test('neither is fetched unless asked for, and a video that has neither earns no warning', async () => {
  const nothing = { chat: undefined, comments: null, warnings: [] };
  expect(await archived({ chat: pageOfChat, comments: COMMENTS }, {})).toEqual(nothing);
  expect(await archived({})).toEqual(nothing);
});

test('what came before a refusal is kept, with a warning', async () => {
  const { chat, comments, warnings } = await archived({
    chat: (page) => (page < 2 ? pageOfChat(page) : 403),
    comments: COMMENTS,
    commentsFailFrom: 20,
  });
  expect([chat.match(/line \d/g).length, comments.length]).toEqual([4, 21]);
  expect(warnings).toMatchObject([
    { code: 'chat_missing', message: expect.stringMatching(/first part.*403/) },
    { code: 'comments_missing', message: expect.stringMatching(/Only 21.*403/) },
  ]);
});

test.each<[string, VideoSpec, string[]]>([
  ['a stream with no replay', { liveStatus: 'was_live' }, ['chat_missing']],
  ['refusals', { site: 'bilibili', danmaku: 403, commentsFailFrom: 0 }, ['chat_missing', 'comments_missing']],
])('%s cost no video', async (_, spec, codes) => {
  expect(await archived(spec)).toMatchObject({
    chat: undefined,
    comments: null,
    warnings: codes.map((code) => ({ code })),
  });
});

test('a chat that never ends is cut off at the limit', async () => {
  const { chat, warnings } = await archived({ chat: pageOfChat }, { chat: true });
  expect(chat.length).toBeGreaterThan(50_000);
  expect(warnings).toMatchObject([{ code: 'chat_missing', message: expect.stringContaining('0.05 MB') }]);
});

test('an import takes the chat beside a video, and the comments in its info.json', async () => {
  const stem = join(folder, 'Evening [chatImport1]');
  const comments = [{ id: 'a', parent: 'root', text: 'Thanks' }];
  copyFileSync(await clip(), `${stem}.webm`);
  writeFileSync(
    `${stem}.info.json`,
    JSON.stringify({ id: 'chatImport1', extractor: 'youtube', title: 'Evening', comments }),
  );
  writeFileSync(`${stem}.live_chat.json`, pageOfChat(0).join(''));
  expect(await stack.cli(['import', folder])).toMatchObject({ code: 0 });
  expect(await heldOf({ site: 'youtube', id: 'chatImport1' })).toEqual({
    chat: pageOfChat(0).join(''),
    comments,
    warnings: [],
  });
});
