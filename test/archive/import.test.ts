import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { clip, picture } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { keysIn } from './bucket-folder.js';

const root = mkdtempSync(join(tmpdir(), 'reprise-import-'));
const info = (id: string, fields = {}) =>
  JSON.stringify({ id, extractor: 'youtube', title: `Title of ${id}`, ...fields });
const snapshot = () =>
  readdirSync(root, { recursive: true }).map((path) => [path, statSync(join(root, path)).mtimeMs]);

let stack;
let untouched;
let first;

const video = async (name: string) => (await stack.api(`/api/v1/videos/${name}`)).body;
const fileOf = async ({ files }, type: string) =>
  (await stack.api(files.find(({ contentType }) => contentType === type).url)).bytes.toString();

beforeAll(async () => {
  const [media, webp] = [readFileSync(await clip()), readFileSync(await picture('webp'))];
  const files = {
    'yt-dlp/Song [-Zr7PHNAjJI].webm': media,
    'yt-dlp/Song [-Zr7PHNAjJI].info.json': info('-Zr7PHNAjJI', {
      channel: '猫野ユキ',
      upload_date: '20240517',
      duration: 600,
      cookies: 'SID=secret',
    }),
    'yt-dlp/Song [-Zr7PHNAjJI].jpg': webp,
    'yt-dlp/Song [-Zr7PHNAjJI].ja.srt': '1\r\n00:00:00,100 --> 00:00:00,900\r\nこんにちは\r\n',
    'yt-dlp/42% of you [BV1xx411c7mD].webm': media,
    'yt-dlp/42% of you [BV1xx411c7mD].info.json': '{"id": "BV1xx',
    'yt-dlp/Channel [UCabc].info.json': info('UCabc', { _type: 'playlist' }),
    'yt-dlp/Broken [brokenvideo].mp4': 'not media',
    'yt-dlp/holiday2020.webm': media,
    'VTuber Covers Archive/patchwork01.webm': media,
    'VTuber Covers Archive/metadata/patchwork01.info.json': info('patchwork01'),
    'VTuber Covers Archive/captions/patchwork01/patchwork01.en.srv3':
      '<timedtext><body><p t="0" d="900">la &amp; la</p></body></timedtext>',
    'mirror/mirrored001/mirrored001.webm': media,
    'mirror/mirrored001/title.txt': Buffer.from('\ufeff歌枠\r\n', 'utf16le'),
    'mirror/mirrored001/description.txt': 'One\r\nTwo',
  };
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  untouched = snapshot();

  // The first run is killed with all its videos handed in, and none archived.
  stack = await startStack({ without: ['download', 'transcode'] });
  const interrupted = stack.spawn(['import', root]);
  await until(async () => (await stack.api('/api/v1/requests')).body.items.length === 5);
  await interrupted.stop('SIGKILL');
  await stack.run('transcode');
  const { code, stdout } = await stack.cli(['import', root, '--json']);
  first = { code, ...JSON.parse(stdout) };
});
afterAll(async () => {
  await stack?.stop();
  rmSync(root, { recursive: true });
});

test("a yt-dlp download keeps its identity, metadata and side files, but not its owner's cookies", async () => {
  const song = await video('youtube/-Zr7PHNAjJI');
  expect(song).toMatchObject({
    title: 'Title of -Zr7PHNAjJI',
    channel: { name: '猫野ユキ' },
    uploadDate: '2024-05-17',
  });
  expect(song.versions).toMatchObject([
    { origin: { name: 'import' }, warnings: [{ code: 'shorter_than_source' }] },
  ]);
  expect(song.files).toContainEqual(
    expect.objectContaining({ kind: 'thumbnail', contentType: 'image/webp' }),
  );
  expect(await fileOf(song, 'text/vtt')).toBe('WEBVTT\n\n00:00:00.100 --> 00:00:00.900\nこんにちは\n');
  expect(await fileOf(song, 'application/json')).not.toContain('secret');
  expect(await stack.submit('https://youtu.be/-Zr7PHNAjJI')).toMatchObject({ outcome: 'already_archived' });
});

test('the [id] in a name is enough', async () => {
  expect(await video('bilibili/BV1xx411c7mD')).toMatchObject({
    title: '42% of you',
    versions: [{ warnings: [{ code: 'unreadable_file' }] }],
  });
});

test("Patchwork's layout and a mirror are read", async () => {
  expect(await fileOf(await video('youtube/patchwork01'), 'text/vtt')).toContain('00:00:00.900\nla &amp; la');
  expect(await video('youtube/mirrored001')).toMatchObject({ title: '歌枠', description: 'One\nTwo' });
});

test('what was not taken is reported, and the folder is untouched', () => {
  expect(first.code).toBe(1);
  expect(first.skipped.map(({ path }) => path)).toEqual([
    'yt-dlp/Channel [UCabc].info.json',
    'yt-dlp/holiday2020.webm',
  ]);
  expect(first.videos.filter(({ outcome }) => outcome === 'failed')).toMatchObject([
    { videoId: 'brokenvideo', error: expect.stringContaining('bad_media') },
  ]);
  expect(snapshot()).toEqual(untouched);
});

test('a further run archives nothing twice, and brings no deleted video back', async () => {
  await stack.api('/api/v1/videos/youtube/mirrored001?reason=test&purge=true', { method: 'DELETE' });
  const { stdout } = await stack.cli(['import', root]);
  expect(stdout).toContain('mirrored001 was deleted');
  expect(stdout).toContain('0 archived, 3 already archived, 1 failed, 3 skipped.');
  expect((await keysIn(stack.archiveBucket)).filter((key) => key.endsWith('manifest.json'))).toHaveLength(3);
  await until(async () => (await keysIn(stack.stagingBucket)).length === 0);
});
