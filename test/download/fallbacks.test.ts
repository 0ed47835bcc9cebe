import { readFile } from 'node:fs/promises';
import { clip, picture } from '../support/clips.js';
import { StandIn } from '../support/stand-in/index.js';
import { fetchVideo } from './fetch-video.js';

const EMPTY = Buffer.alloc(0);

let site;

beforeAll(async () => {
  site = await StandIn.start();
});

afterAll(() => site.close());

const fetched = ({ url }) => fetchVideo(site, url, { env: { REPRISE_FALLBACKS: 'ragtag' } });
const thumbnailOf = ({ files }) => files.find(({ kind }) => kind === 'thumbnail').bytes;

test('a private video that Ragtag holds as two streams is merged, with its side files and old tags', async () => {
  const video = site.addVideo({ refusal: 'private' });
  site.ragtag.add(video.id, {
    'f251.webm': await clip({ video: 'none' }),
    'f303.webm': await clip({ audio: 'none' }),
    'info.json': Buffer.from('{"title": "Older", "tags": ["歌枠"]}'),
    'ja.vtt': Buffer.from('WEBVTT\n'),
    'live_chat.json': 500,
    webp: await picture('webp'),
  });
  const { files, metadata } = await fetched(video);
  expect(files.map(({ kind }) => kind)).toEqual(['media', 'info', 'subtitle', 'thumbnail']);
  expect(files[0].bytes.toString('latin1')).toMatch(/V_VP9.*A_OPUS/s);
  expect(metadata).toMatchObject({
    title: `Kept ${video.id}`,
    channel: { name: 'A graduated singer' },
    uploadDate: '2021-03-04',
    sourceUrl: video.url,
    tags: ['歌枠'],
  });
});

test("a video stays gone when Ragtag's only hit is another video", async () => {
  const video = site.addVideo({ id: 'abcdefghijk', refusal: 'gone' });
  site.ragtag.add('ABCDEFGHIJK', { webm: await clip() });
  await expect(fetched(video)).rejects.toMatchObject({ code: 'gone', retryAt: undefined });
});

test("Ragtag's rate limit is worth another try, and is not blamed on YouTube", async () => {
  const video = site.addVideo({ refusal: 'gone' });
  site.ragtag.add(video.id, { webm: 429 });
  await expect(fetched(video)).rejects.toMatchObject({
    code: 'gone',
    message: expect.stringMatching(/ragtag archive failed.*429/),
    retryAt: expect.any(Date),
  });
});

test('a search that Ragtag refuses is worth another try', async () => {
  const video = site.addVideo({ refusal: 'gone' });
  site.ragtag.refusing.set(video.id, 502);
  await expect(fetched(video)).rejects.toMatchObject({
    message: expect.stringContaining('HTTP 502'),
    retryAt: expect.any(Date),
  });
});

test('an empty thumbnail gives way to the best of the other sizes, and Ragtag is not asked', async () => {
  const video = site.addVideo({ thumbnails: [await picture('jpg'), await picture('png'), 404, EMPTY] });
  expect(thumbnailOf(await fetched(video))).toEqual(await readFile(await picture('png')));
  expect(site.ragtag.searches).not.toContain(video.id);
});

test("when no size of a thumbnail is left, Ragtag's is taken", async () => {
  const video = site.addVideo({ thumbnails: [404, 404] });
  site.ragtag.add(video.id, { jpg: await picture('webp') });
  const kept = await fetched(video);
  expect([kept.origin.name, kept.names.at(-1)]).toEqual(['source', 'thumbnail.webp']);
});
