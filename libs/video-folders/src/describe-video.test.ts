import { Readable } from 'node:stream';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { ImportedVideo } from '#libs/contracts';
import { describeVideo } from './describe-video.js';
import { findVideos } from './find-videos.js';

function describeFiles(media: string, files: Record<string, string | Uint8Array> = {}) {
  const [found] = findVideos([media, ...Object.keys(files)]).videos;
  return describeVideo(found, (path) => Readable.from([Buffer.from(files[path])]));
}

test.each([
  ['Song [Official_MV] [-Zr7PHNAjJI].mkv', 'youtube', '-Zr7PHNAjJI', 'Song [Official_MV]'],
  ['[dQw4w9WgXcQ] - Song.mp4', 'youtube', 'dQw4w9WgXcQ', 'Song'],
  ['歌 [BV1xx411c7mD_p1].mp4', 'bilibili', 'BV1xx411c7mD', '歌'],
  ['dQw4w9WgXcQ/dQw4w9WgXcQ.webm', 'youtube', 'dQw4w9WgXcQ', 'dQw4w9WgXcQ'],
])('%s is known by its name', async (name, site, videoId, title) => {
  expect(await describeFiles(name)).toMatchObject({ site, videoId, metadata: { title } });
});

test.each(['holiday2020.mp4', 'Song [Live].mp4'])('%s is given no identity', async (name) => {
  await expect(describeFiles(name)).rejects.toThrow(/which video it is/);
});

test('an info.json outranks the name', async () => {
  const info = '{"id": "42850523", "extractor": "twitch:clips"}';
  const video = await describeFiles('a [dQw4w9WgXcQ].mp4', { 'a [dQw4w9WgXcQ].info.json': info });
  expect(video).toMatchObject({ site: 'twitch', videoId: '42850523' });
});

const TITLE = '【歌ってみた】夜に駆ける、ピアノでうたいました';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TITLE}\r\n`), []],
  ['UTF-16', Buffer.from(`\ufeff${TITLE}`, 'utf16le').swap16(), []],
  ['Shift JIS', iconv.encode(TITLE, 'shiftjis'), [{ code: 'guessed_encoding' }]],
])('a title in %s is read', async (_, bytes, warnings) => {
  const video = await describeFiles('dQw4w9WgXcQ.webm', { 'title.txt': bytes });
  expect(video).toMatchObject({ metadata: { title: TITLE }, warnings });
});

test('a title too short to tell its code page by is read as Windows writes it', async () => {
  const video = await describeFiles('dQw4w9WgXcQ.webm', {
    'title.txt': Buffer.from('Café déjà vu\n', 'latin1'),
  });
  expect(video.metadata.title).toBe('Café déjà vu');
});

test('no content of a side file costs the video', async () => {
  const pieces = [
    '<p t="1" d="2">',
    '<p t="1e99" d="-1">',
    '</p>',
    '0:00:01,000 --> 0:00:02,000\n',
    '\n',
    '&',
    'x',
  ];
  const content = fc.oneof(
    fc.uint8Array(),
    fc.json(),
    fc.array(fc.constantFrom(...pieces)).map((all) => all.join('')),
  );
  const name = fc.constantFrom('info.json', 'jpg', 'en.srt', 'en.srv3', 'description');
  await fc.assert(
    fc.asyncProperty(name, content, async (ending, bytes) => {
      const video = await describeFiles('[dQw4w9WgXcQ].webm', { [`[dQw4w9WgXcQ].${ending}`]: bytes });
      const files = video.files.map((file) => ({ ...file, size: 1, sha256: '0'.repeat(64) }));
      expect(ImportedVideo.parse({ ...video, files }).videoId).toBe('dQw4w9WgXcQ');
    }),
    { seed: 1, numRuns: 300 },
  );
});
