import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { archiveKeys, ReindexVideo } from '#libs/contracts';
import { channelId, shelve, store } from '../catalog/shelve.js';
import { type Stack, startStack } from '../support/stack.js';
import { issueKeys } from './clients.js';

const BYTES = randomBytes(1000);
const TITLE = '</title><script>alert("$&")</script> 歌/\\';
const MEDIA = '/media/youtube/-Zr7PHNAjJI/v1/media.webm';
const THUMBNAIL = '/media/youtube/-Zr7PHNAjJI/v1/thumbnail.jpg';

let stack: Stack;
let keys;

beforeAll(async () => {
  stack = await startStack({ only: ['catalog', 'web'] });
  keys = await issueKeys(stack);
  await shelve(
    stack,
    {
      id: '-Zr7PHNAjJI',
      title: TITLE,
      description: '"quoted"',
      channel: '猫 & co',
      media: BYTES,
      thumbnail: 'x',
    },
    { id: 'hidden00001', state: { hidden: true } },
  );
});
afterAll(() => stack?.stop());

describe('media through web', () => {
  test.each([
    ['bytes=0-0', 0, 0],
    ['bytes=100-199', 100, 199],
    ['bytes=900-', 900, 999],
    ['bytes=900-5000', 900, 999],
    ['bytes=-10', 990, 999],
    ['bytes=-5000', 0, 999],
  ])('answers %s with that part', async (range, start, end) => {
    const { status, headers, bytes } = await stack.api(MEDIA, { headers: { range } });
    expect([status, headers.get('content-range')]).toEqual([206, `bytes ${start}-${end}/1000`]);
    expect(bytes).toEqual(BYTES.subarray(start, end + 1));
  });

  test.each([
    {},
    { range: 'lines=1-2' },
    { range: 'bytes=0-1,5-6' },
    { range: 'bytes=0-1', 'if-range': '"old"' },
  ])('answers %j with the whole file', async (headers) => {
    expect(await stack.api(MEDIA, { headers })).toMatchObject({ status: 200, bytes: BYTES });
  });

  test('refuses a range past the end, and says how long the file is', async () => {
    const { body, headers } = await stack.api(MEDIA, { headers: { range: 'bytes=1000-' } });
    expect([body.status, headers.get('content-range')]).toEqual([416, 'bytes */1000']);
  });

  test('answers HEAD with the headers alone, and a known ETag with 304', async () => {
    const { headers, bytes } = await stack.api(MEDIA, { method: 'HEAD' });
    const expected = { 'content-length': '1000', 'content-type': 'video/webm', 'accept-ranges': 'bytes' };
    expect(Object.fromEntries(headers)).toMatchObject(expected);
    expect(bytes).toHaveLength(0);
    expect((await stack.api(MEDIA, { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(304);
  });

  test("is saved under its video's title", async () => {
    const disposition = (await stack.api(`${MEDIA}?download=1`)).headers.get('content-disposition');
    const name = decodeURIComponent(disposition.replace("attachment; filename*=UTF-8''", ''));
    expect(name).toBe('<_title><script>alert("$&")<_script> 歌__.webm');
  });

  test('takes only a viewer key in its address', async () => {
    expect((await stack.api(`${MEDIA}?key=${keys.viewer}`, { key: null })).status).toBe(200);
    expect((await stack.api(`${MEDIA}?key=${keys.queuer}`, { key: null })).status).toBe(403);
  });

  test.each(['manifest.json', '..%2Fstate.json'])(
    'serves nothing that a manifest does not list: %s',
    async (name) => {
      expect([400, 404]).toContain((await stack.api(`/media/youtube/hidden00001/v1/${name}`)).status);
    },
  );

  test.each(['text/html', 'image/svg+xml'])('never serves a stored %s as a page', async (contentType) => {
    const manifest = await store(stack, { id: 'page0000001', thumbnail: '<script>alert(1)</script>' });
    manifest.files[1].contentType = contentType;
    await stack.archiveBucket.putJson(archiveKeys.manifest(manifest), manifest);
    await stack.broker.call(ReindexVideo, manifest);
    const { headers } = await stack.api('/media/youtube/page0000001/v1/thumbnail.jpg');
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-disposition': expect.stringMatching(/^attachment/),
      'content-security-policy': expect.stringContaining('sandbox'),
      'x-content-type-options': 'nosniff',
    });
  });
});

describe('media from elsewhere', () => {
  test('comes by a presigned address that takes ranges, for those who may see it', async () => {
    const { url } = await stack.run('web', { REPRISE_MEDIA_DELIVERY: 'presigned' });
    const { status, headers } = await stack.api(url + MEDIA);
    const location = new URL(headers.get('location'));
    expect(status).toBe(302);
    expect(headers.get('content-security-policy')).toContain(`media-src 'self' blob: ${location.origin};`);
    const part = await stack.api(location.href, { key: null, headers: { range: 'bytes=10-19' } });
    expect(part.bytes).toEqual(BYTES.subarray(10, 20));
    expect((await stack.api(url + MEDIA, { key: null })).status).toBe(401);
  });

  test("comes from a CDN's address, which a hidden video's never does", async () => {
    const cdn = { REPRISE_MEDIA_DELIVERY: 'cdn', REPRISE_MEDIA_URL: 'https://cdn.example/archive/' };
    const { url } = await stack.run('web', { ...cdn, REPRISE_PUBLIC: 'true' });
    expect((await stack.api(url + MEDIA, { key: null })).headers.get('location')).toBe(
      'https://cdn.example/archive/videos/youtube/-Zr7PHNAjJI/v1/media.webm',
    );
    expect((await stack.api(url + THUMBNAIL)).status).toBe(200);
    expect((await stack.api(`${url}/media/youtube/hidden00001/v1/media.webm`)).status).toBe(200);
  });
});

describe('a page', () => {
  const decode = (markup: string) => markup.replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code));
  const tagsOf = (page: string) =>
    Object.fromEntries(
      [...page.matchAll(/<meta property="(.*?)" content="(.*?)"/g)].map(([, name, text]) => [
        name,
        decode(text),
      ]),
    );

  test('of a video has its title, canonical link and Open Graph tags, as text', async () => {
    const { body: page, headers } = await stack.api('/watch?v=-Zr7PHNAjJI&t=30');
    const canonical = `${stack.url}/watch?v=-Zr7PHNAjJI&site=youtube`;
    expect(decode(/<title>(.*?)<\/title>/.exec(page)[1])).toBe(`${TITLE} · Reprise`);
    expect(decode(/rel="canonical" href="(.*?)"/.exec(page)[1])).toBe(canonical);
    expect(tagsOf(page)).toMatchObject({
      'og:title': TITLE,
      'og:url': canonical,
      'og:description': '"quoted"',
      'og:image': stack.url + THUMBNAIL,
      'og:video': stack.url + MEDIA,
      'og:video:width': '160',
    });
    expect(page).not.toContain('<script>alert');
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'self';(?!.*(unsafe|http|\*))/);
  });

  test('of a channel has its name', async () => {
    const { body: page } = await stack.api(`/channels/youtube/${channelId('猫 & co')}`);
    expect(tagsOf(page)).toMatchObject({ 'og:title': '猫 & co', 'og:description': '1 archived video' });
  });

  test('of a missing video is a page, with the status 404', async () => {
    const { status, headers } = await stack.api('/watch?v=absent00001');
    expect([status, headers.get('content-type')]).toEqual([404, 'text/html; charset=utf-8']);
  });

  test("loads its script compressed and cacheable, and nothing else from the server's disk", async () => {
    const [, script] = /<script[^>]* src="(.*?)"/.exec((await stack.api('/', { key: null })).body);
    expect(Object.fromEntries((await stack.api(script, { key: null })).headers)).toMatchObject({
      'content-encoding': 'gzip',
      'content-type': expect.stringContaining('javascript'),
      'cache-control': expect.stringContaining('immutable'),
    });
    expect((await stack.api('/assets/..%2F..%2Fsrc%2Fmain.js')).status).toBe(404);
  });
});
