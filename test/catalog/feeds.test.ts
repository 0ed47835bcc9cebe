import { afterAll, beforeAll } from '@jest/globals';
import { startStack } from '../support/stack.js';
import { readXml } from '../support/xml.js';
import { AWKWARD, channelId, shelve } from './shelve.js';

const ATOM = '/feeds/videos.atom';
const PODCAST = '/feeds/podcast.rss';

let stack;
let token;
const anonymously = (path, options = {}) => stack.api(path, { key: null, ...options });
const feed = async (path, query = {}) =>
  readXml((await anonymously(`${path}?${new URLSearchParams({ ...query, key: token.key })}`)).body, {
    lists: ['entry', 'item'],
  });

beforeAll(async () => {
  stack = await startStack({ only: ['catalog', 'web'] });
  token = (await stack.api('/api/v1/keys', { body: { name: 'phone', role: 'viewer' } })).body;
  const talk = {
    id: 'talk',
    title: 'A talk\u0008',
    description: '<b>bold</b>\nnext',
    channel: 'Talks',
    uploadDate: '2024-03-01',
  };
  await shelve(
    stack,
    talk,
    { ...talk, version: 'v2', profile: 'audio', media: 'sound' },
    { id: 'awkward', title: AWKWARD, uploadDate: '2020-01-01', archivedAt: '2025-06-01T00:00:00.000Z' },
    { id: 'secret', title: 'A secret talk', channel: 'Talks', state: { hidden: true } },
  );
});
afterAll(() => stack?.stop());

test('Atom lists what was last archived, with text as text and nothing hidden', async () => {
  expect((await feed(ATOM)).feed).toMatchObject({
    updated: '2025-06-01T00:00:00.000Z',
    id: expect.not.stringContaining(token.key),
    entry: [
      { title: AWKWARD },
      { id: 'urn:reprise:video:youtube:talk', title: 'A talk', author: { name: 'Talks' } },
    ],
  });
  expect((await stack.api(`${ATOM}?visibility=any`)).body).not.toContain('secret');
});

test('a feed can follow a channel or a search, and takes no near spellings', async () => {
  expect((await feed(ATOM, { channel: channelId('Talks') })).feed).toMatchObject({
    title: 'Talks · Reprise',
    entry: [{ title: 'A talk' }],
  });
  expect((await feed(ATOM, { q: '歌' })).feed.entry).toMatchObject([{ title: AWKWARD }]);
  expect((await feed(ATOM, { q: 'walk' })).feed.entry).toBeUndefined();
});

test("a podcast's enclosure is the audio version, at an address that stays and takes ranges", async () => {
  const [item] = (await feed(PODCAST)).rss.channel.item;
  expect(item).toMatchObject({
    pubDate: 'Fri, 01 Mar 2024 00:00:00 GMT',
    description: '&#60;b&#62;bold&#60;/b&#62;<br>next',
    enclosure: {
      url: `${stack.url}/media/youtube/talk/v2/media.opus?key=${token.key}`,
      length: '5',
      type: 'audio/ogg',
    },
  });
  expect(await anonymously(item.enclosure.url, { headers: { range: 'bytes=1-2' } })).toMatchObject({
    status: 206,
    body: 'ou',
  });
});

test('a reader that has the feed is not sent it again', async () => {
  const { headers } = await stack.api(PODCAST);
  expect(headers.get('content-type')).toBe('application/rss+xml; charset=utf-8');
  expect((await stack.api(PODCAST, { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(304);
});

test("a private archive's feeds need a viewer key, and end with it", async () => {
  const [{ enclosure }] = (await feed(PODCAST)).rss.channel.item;
  expect((await anonymously(ATOM)).status).toBe(401);
  expect((await anonymously(`${ATOM}?key=${stack.adminKey}`)).status).toBe(403);

  await stack.api(`/api/v1/keys/${token.id}`, { method: 'DELETE' });
  for (const address of [`${ATOM}?key=${token.key}`, `${PODCAST}?key=${token.key}`, enclosure.url]) {
    expect((await anonymously(address)).status).toBe(401);
  }
  expect(stack.logs).not.toContain(token.key);
});
