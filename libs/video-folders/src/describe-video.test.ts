import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { ImportedVideo } from '#libs/contracts';
import { describeVideo } from './describe-video.js';
import { findVideos } from './find-videos.js';
import { identityInName } from './ids.js';

function describeFiles(media: string, files: Record<string, string | Uint8Array> = {}) {
  const [found] = findVideos([media, ...Object.keys(files)]).videos;
  return describeVideo(found, (path) => Readable.from([Buffer.from(files[path])]));
}

test.each([
  ['Song [Official_MV] [-Zr7PHNAjJI].mkv', 'youtube', '-Zr7PHNAjJI', 'Song [Official_MV]'],
  ['[dQw4w9WgXcQ] - Song.mp4', 'youtube', 'dQw4w9WgXcQ', 'Song'],
  ['歌 [BV1xx411c7mD_p1].mp4', 'bilibili', 'BV1xx411c7mD', '歌'],
  ['dQw4w9WgXcQ/dQw4w9WgXcQ.webm', 'youtube', 'dQw4w9WgXcQ', 'dQw4w9WgXcQ'],
  ['Song [dQw4w9WgXcQ] [Lyric-Video].mp4', 'youtube', 'dQw4w9WgXcQ', 'Song'],
  ['Toto - Africa (Karaoke)----Zr7PHNAjJI.mp4', 'youtube', '-Zr7PHNAjJI', 'Toto - Africa (Karaoke)'],
  ['UCaaaaaaaaaaaaaaaaaaaaaa/dQw4w9WgXcQ.mp4', 'youtube', 'dQw4w9WgXcQ', 'dQw4w9WgXcQ'],
  ['Rick/20091025_dQw4_9WgXcQ_Never_Gonna.mp4', 'youtube', 'dQw4_9WgXcQ', 'Never_Gonna'],
  ['2009-10-25_rick_never-gonna__Qw4_9WgXcQ_1080p-vp9-opus.mkv', 'youtube', '_Qw4_9WgXcQ', 'never gonna'],
])('%s is known by its name', async (name, site, videoId, title) => {
  expect(await describeFiles(name)).toMatchObject({ site, videoId, isGuess: false, metadata: { title } });
});

test.each(['Never Gonna-dQw4w9WgXcQ.mp4', 'dQw4w9WgXcQ.mp4', 'Song [x7Kp2mQ9zLb].mp4'])(
  'the id in %s is a guess, and said to be',
  async (name) => {
    expect(await describeFiles(name)).toMatchObject({ site: 'youtube', isGuess: true });
  },
);

const REMARKS = [
  'Live AV1-2160p60 Official_MV Performance Lyric-Video performance DOCUMENTARY LiveAtTokyo Concert2019',
  'x265-10bits 1080p60-HDR 2024-05-17a Subtitulado S01E02-720p WEB-DL-1080 karaoke_ver',
].flatMap((line) => line.split(' '));

test.each([
  'holiday2020.mp4',
  'Trip-to-Iceland.mp4',
  'Performance/Performance.mp4',
  ...REMARKS.map((remark) => `Song [${remark}].mp4`),
])('%s is given no identity', async (name) => {
  await expect(describeFiles(name)).rejects.toThrow(/which video it is/);
});

test('hardly any real id is taken for words', () => {
  const ids = Array.from({ length: 50_000 }, (_, n) =>
    createHash('sha256').update(`${n}`).digest().toString('base64url', 0, 8),
  );
  expect(ids.filter((id) => !identityInName(id)).length).toBeLessThanOrEqual(5);
});

const nfo = (fields: string) =>
  `<?xml version='1.0' encoding='utf8'?>\n<episodedetails>${fields}</episodedetails>`;
const UNIQUE_ID = '<uniqueid type="imdb">tt0000001</uniqueid><uniqueid type="youtube">dQw4w9WgXcQ</uniqueid>';

test("an NFO gives the id and the facts that Pinchflat's name leaves out", async () => {
  const facts =
    '<title>Tom & Jos&eacute;</title><showtitle>Rick</showtitle><aired>2009-10-25 06:57:33Z</aired>';
  const video = await describeFiles('s2009e102500 - Tom.mp4', {
    's2009e102500 - Tom.nfo': nfo(
      `${facts}<actor><title>No</title></actor><plot><![CDATA[a &amp; <b>]]></plot>${UNIQUE_ID}`,
    ),
  });
  expect(video).toMatchObject({
    videoId: 'dQw4w9WgXcQ',
    identifiedBy: 'its NFO',
    metadata: {
      title: 'Tom & José',
      description: 'a &amp; <b>',
      channel: { name: 'Rick' },
      uploadDate: '2009-10-25',
    },
    warnings: [],
  });
});

test("an address that begins a plot is sure only in ytdl-sub's NFO", async () => {
  const describeNfo = (title: string) =>
    describeFiles('a.mp4', {
      'a.nfo': nfo(
        `<title>${title}</title><aired>2009-10-25</aired><plot>https://youtu.be/dQw4w9WgXcQ\n\nWords</plot>`,
      ),
    });
  expect(await describeNfo('2009-10-25 - Song')).toMatchObject({
    videoId: 'dQw4w9WgXcQ',
    isGuess: false,
    metadata: { title: 'Song', description: 'Words' },
  });
  expect(await describeNfo('Song')).toMatchObject({ isGuess: true });
});

test('an NFO that is cut short is named, and gives what it has', async () => {
  expect(await describeFiles('a.mp4', { 'a.nfo': `<episodedetails>${UNIQUE_ID}<title>Ha` })).toMatchObject({
    videoId: 'dQw4w9WgXcQ',
    warnings: [{ code: 'unreadable_file', message: expect.stringContaining('a.nfo is not well-formed') }],
  });
});

test('an ASS file is kept byte for byte after its WebVTT, and forced subtitles after the full ones', async () => {
  const ass = iconv.encode(
    '[Events]\r\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,かし\r\n',
    'shift_jis',
  );
  const cue = (words: string) => `1\n00:00:01,000 --> 00:00:02,000\n${words}\n`;
  const { files } = await describeFiles('[dQw4w9WgXcQ].mp4', {
    '[dQw4w9WgXcQ].en.forced.srt': cue('forced'),
    '[dQw4w9WgXcQ].en.srt': cue('full'),
    '[dQw4w9WgXcQ].ja.ass': ass,
  });
  const played = files.filter(({ contentType }) => contentType === 'text/vtt');
  expect(played.map(({ language, content }) => `${language} ${String(content).split('\n')[3]}`)).toEqual([
    'en full',
    'ja かし',
    'en forced',
  ]);
  expect(files.find(({ contentType }) => contentType === 'text/x-ssa')?.content).toEqual(ass);
});

test('a second thumbnail is named as passed over', async () => {
  const { passedOver } = await describeFiles('[dQw4w9WgXcQ].mp4', {
    '[dQw4w9WgXcQ].jpg': Buffer.from('ffd8ff00', 'hex'),
    '[dQw4w9WgXcQ].png': Buffer.from('89504e47', 'hex'),
  });
  expect(passedOver).toMatchObject([{ path: '[dQw4w9WgXcQ].png' }]);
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
    '<episodedetails>',
    '<title>',
    '</title>',
    '<aired>2024-13-45</aired>',
    '\nDialogue: 0,0:00:01.00,0:00:02.00,,,,,,,',
    '[00:01.00]',
    'x',
  ];
  const content = fc.oneof(
    fc.uint8Array(),
    fc.json(),
    fc.array(fc.constantFrom(...pieces)).map((all) => all.join('')),
  );
  const name = fc.constantFrom(
    'info.json',
    'jpg',
    'en.srt',
    'en.srv3',
    'ja.ass',
    'vtt',
    'lrc',
    'nfo',
    'description',
  );
  await fc.assert(
    fc.asyncProperty(name, content, async (ending, bytes) => {
      const video = await describeFiles('[dQw4w9WgXcQ].webm', { [`[dQw4w9WgXcQ].${ending}`]: bytes });
      const files = video.files.map((file) => ({ ...file, size: 1, sha256: '0'.repeat(64) }));
      expect(ImportedVideo.parse({ ...video, files }).videoId).toBe('dQw4w9WgXcQ');
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['live_chat.json', '', 'chat.json', []],
  ['live_chat.json.part', 'not a chat', 'chat.json', ['unreadable_file']],
  ['danmaku.xml', '<i><d p="1,1,25,0,1,0,a,1">hi</d></i>', 'chat.xml', []],
  ['comments.json', '[{"text": "hi"}]', 'comments.json', []],
  ['comments.json', '{"error": 403}', 'comments.json', ['unreadable_file']],
])('a .%s that holds %j is kept as it is', async (ending, text, name, codes) => {
  const path = `Song [dQw4w9WgXcQ].${ending}`;
  expect(await describeFiles('Song [dQw4w9WgXcQ].mp4', { [path]: text })).toMatchObject({
    files: [{ kind: 'media' }, { name, path }],
    warnings: codes.map((code) => ({ code })),
  });
});
