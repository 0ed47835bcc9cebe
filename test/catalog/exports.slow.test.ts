import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { parse } from 'yaml';
import { archiveKeys } from '#libs/contracts';
import { clip, picture } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { readXml } from '../support/xml.js';
import { browseExportedSite } from './exported-site.cases.js';
import { AWKWARD, shelve, vtt } from './shelve.js';

const scratch = mkdtempSync(join(tmpdir(), 'reprise-exports-'));
const read = (...path) => readFileSync(join(scratch, ...path), 'utf8');
const filesIn = (folder) =>
  readdirSync(join(scratch, folder), { recursive: true })
    .filter((path) => !path.startsWith('.reprise') && statSync(join(scratch, folder, path)).isFile())
    .sort((a, b) => (a < b ? -1 : 1));

let stack;
let viewerKey;
let playable;

async function run(kind, folder, ...options) {
  const args = ['export', kind, join(scratch, folder), '--json', ...options];
  const { code, stdout, stderr } = await stack.cli(args, { REPRISE_KEY: viewerKey });
  return { code, stderr, ...(stdout && JSON.parse(stdout)) };
}

beforeAll(async () => {
  stack = await startStack({ only: ['catalog', 'web'] });
  viewerKey = (await stack.api('/api/v1/keys', { body: { name: 'exporter', role: 'viewer' } })).body.key;
  playable = {
    id: '_playable',
    title: 'サクラ歌枠',
    channel: 'AC/DC',
    uploadDate: '2024-03-01',
    media: readFileSync(await clip()),
    thumbnail: readFileSync(await picture()),
    subtitles: { ja: vtt([0, 'こんにちは']) },
  };
  const song = { profile: 'mp4', channel: 'Karaoke', song: { artist: 'Queen', title: 'Is This Love?' } };
  await shelve(
    stack,
    playable,
    {
      id: 'same',
      title: AWKWARD,
      description: AWKWARD,
      channel: 'AC/DC',
      uploadDate: '2024-03-01',
      archivedAt: '2025-02-01T00:00:00Z',
    },
    { id: 'same', site: 'vimeo', title: '.', media: 'from vimeo' },
    { ...song, id: 'song', state: { tags: ['party'] } },
    { ...song, id: 'song2', song: { artist: 'QUEEN', title: 'is this love' } },
    { id: 'secret', channel: 'AC/DC', state: { hidden: true } },
  );
});
afterAll(async () => {
  await stack?.stop();
  rmSync(scratch, { recursive: true });
});

describe('a site', () => {
  let report;
  beforeAll(async () => {
    report = await run('site', 'site', '--base-url', 'https://mirror.example/old/');
  });

  test('has a folder for each video in sight, and ids of two sites do not collide', () => {
    expect(report).toMatchObject({ code: 0, videos: 5, failed: [] });
    expect(filesIn('site/_playable')).toEqual([
      '_playable.ja.vtt',
      '_playable.jpg',
      '_playable.webm',
      'description.txt',
      'index.html',
      'subtitles.js',
      'title.txt',
    ]);
    expect([read('site/same-vimeo/same-vimeo.webm'), read('site/same/same.webm')]).toEqual([
      'from vimeo',
      'media of same',
    ]);
    expect(read('site/same/title.txt')).toBe(AWKWARD);
    expect(filesIn('site').filter((path) => (path + read('site', path)).includes('secret'))).toEqual([]);
    expect(read('site/sitemap.xml')).toContain('<loc>https://mirror.example/old/_playable/index.html</loc>');
  });

  test('follows a new title, and with --verify mends a copy whose size and time are as they were', async () => {
    await run('site', 'again', '--site', 'youtube');
    const media = join(scratch, 'again/same/same.webm');
    execFileSync('cp', ['-p', media, join(scratch, 'stamp')]);
    writeFileSync(media, 'MEDIA OF SAME');
    execFileSync('touch', ['-r', join(scratch, 'stamp'), media]);
    await shelve(stack, { ...playable, title: 'For a while' });
    expect(await run('site', 'again', '--site', 'youtube')).toMatchObject({ copied: 0 });
    expect(read('again/_playable/title.txt')).toBe('For a while');
    await shelve(stack, playable);
    expect(await run('site', 'again', '--site', 'youtube', '--verify')).toMatchObject({ copied: 1 });
  });

  test('links to the media with --media-url, and takes no near spelling for --search', async () => {
    await run('site', 'linked', '--search', 'karaoke', '--media-url', 'https://cdn.example/');
    expect(read('linked/song/index.html')).toContain('https://cdn.example/videos/youtube/song/v1/media.mp4');
    expect(filesIn('linked').filter((path) => path.endsWith('.mp4'))).toEqual([]);
    expect((await run('site', 'mistyped', '--search', 'karaoek')).stderr).toContain('No video passes');
  });

  browseExportedSite(scratch);
});

test('Jekyll pages hold any text as text, and can leave the media on a CDN', async () => {
  mkdirSync(join(scratch, 'jekyll/_layouts'), { recursive: true });
  writeFileSync(join(scratch, 'jekyll/_layouts/youtube_mirror.html'), 'my own');
  const report = await run(
    'jekyll',
    'jekyll',
    '--channel',
    'ac/dc',
    '--media-url',
    'https://cdn.example/archive/',
  );
  expect(report).toMatchObject({ code: 0, videos: 2 });
  expect(filesIn('jekyll/videos')).toEqual([
    'same/same.md',
    'v_playable/v_playable.ja.vtt',
    'v_playable/v_playable.jpg',
    'v_playable/v_playable.md',
  ]);
  expect(read('jekyll/_layouts/youtube_mirror.html')).toBe('my own');

  const [before, matter, body] = read('jekyll/videos/same/same.md').split(/^---\n/m);
  expect([before, body]).toEqual(['', '']);
  expect(parse(matter)).toMatchObject({
    layout: 'youtube_mirror',
    title: AWKWARD,
    permalink: '/videos/same/',
    description: AWKWARD,
    lang: 'und',
    backup_url: 'https://cdn.example/archive/videos/youtube/same/v1/media.webm',
    poster_image: null,
    is_youtube_mirror: true,
    canonical_url: 'https://www.youtube.com/watch?v=same',
  });
});

describe('a library', () => {
  const episode = 'AC-DC/Season 2024/S2024E030101 - ';
  const nfo = (path) => readXml(read('library', path), { attributes: false });

  test('has channels as shows, songs by artist and title, and a playlist of them all', async () => {
    expect(await run('library', 'library')).toMatchObject({ code: 0, videos: 5 });
    const files = filesIn('library');
    const endings = ['-thumb.jpg', '.ja.vtt', '.jpg', '.nfo', '.webm'];
    expect(files.filter((path) => path.startsWith(episode))).toEqual(
      endings.map((end) => `${episode}サクラ歌枠${end}`),
    );
    expect(files.filter((path) => path.endsWith('.mp4'))).toEqual([
      'Karaoke/QUEEN - is this love (2).mp4',
      'Karaoke/Queen - Is This Love.mp4',
    ]);
    expect(nfo('AC-DC/tvshow.nfo').tvshow.title).toBe('AC/DC');
    expect(nfo('Karaoke/Queen - Is This Love.nfo').musicvideo).toMatchObject({
      artist: 'Queen',
      title: 'Is This Love?',
    });
    expect(nfo(files.find((path) => /E030102.*nfo$/.test(path))).episodedetails).toMatchObject({
      title: AWKWARD,
      season: 2024,
      episode: 30102,
      aired: '2024-03-01',
    });
    const listed = read('library/playlist.m3u')
      .split('\n')
      .filter((line) => /^[^#]/.test(line));
    expect(listed.sort()).toEqual(files.filter((path) => /\.(webm|mp4)$/.test(path)));
  });

  test('is left as it is by a second run, even with a narrower filter', async () => {
    expect(await run('library', 'library', '--tag', 'party')).toMatchObject({
      videos: 5,
      copied: 0,
      written: 0,
      removed: 0,
    });
  });

  test("follows a new title without copying, drops a hidden video, and keeps the user's files", async () => {
    writeFileSync(join(scratch, 'library/From vimeo/notes.txt'), 'mine');
    await shelve(
      stack,
      { ...playable, title: 'Renamed', description: 'New words' },
      { id: 'same', site: 'vimeo', state: { hidden: true } },
    );
    expect(await run('library', 'library')).toMatchObject({ code: 0, videos: 4, copied: 0 });
    expect(nfo(`${episode}Renamed.nfo`).episodedetails.plot).toBe('New words');
    expect(filesIn('library').filter((path) => /サクラ|vimeo/.test(path))).toEqual(['From vimeo/notes.txt']);
  });

  test('mends a damaged copy, and with --prune keeps only what is chosen', async () => {
    writeFileSync(join(scratch, 'library/Karaoke/Queen - Is This Love.mp4'), 'rotten');
    expect(await run('library', 'library', '--tag', 'party', '--prune')).toMatchObject({
      code: 0,
      videos: 1,
      copied: 1,
    });
    expect(read('library/Karaoke/Queen - Is This Love.mp4')).toBe('media of song');
    expect(readdirSync(join(scratch, 'library')).sort()).toEqual([
      '.reprise-export',
      'From vimeo',
      'Karaoke',
      'playlist.m3u',
    ]);
  });
});

test('with --songs, a title that names an artist and a title makes a song', async () => {
  await shelve(stack, {
    id: 'sung',
    site: 'sung',
    channel: 'Sing',
    profile: 'mp4',
    title: 'Radio Ga Ga - Queen | Karaoke Version | KaraFun',
  });
  await run('library', 'songs', '--site', 'sung', '--songs');
  expect(filesIn('songs/Sing')).toEqual(['Queen - Radio Ga Ga.mp4', 'Queen - Radio Ga Ga.nfo']);
});

test("a file that fails its checksum, or would replace the user's, is named and left out, and the rest goes on", async () => {
  const key = archiveKeys.file({ site: 'youtube', videoId: 'song2', version: 'v1' }, 'media.mp4');
  await stack.archiveBucket.put(key, [Buffer.from('MEDIA OF SONG2')]);
  mkdirSync(join(scratch, 'faulty'));
  writeFileSync(join(scratch, 'faulty/index.html'), 'mine');

  expect(await run('site', 'faulty', '--search', 'karaoke')).toMatchObject({
    code: 1,
    failed: [
      { path: 'song2/song2.mp4', message: expect.stringContaining('SHA-256') },
      { path: 'index.html', message: expect.stringContaining('did not write') },
    ],
  });
  expect(filesIn('faulty').filter((path) => path.endsWith('.mp4'))).toEqual([
    'song/song.mp4',
    'sung/sung.mp4',
  ]);
  expect(read('faulty/index.html')).toBe('mine');
});

test('a killed export goes on where it stopped, and only --prune lets an archive that lost its videos empty it', async () => {
  await shelve(
    stack,
    ...Array.from({ length: 12 }, (_, at) => ({
      id: `large-${at}`,
      site: 'large',
      media: Buffer.alloc(2 ** 20, at),
    })),
  );
  const killed = stack.spawn(['export', 'jekyll', join(scratch, 'killed'), '--site', 'large']);
  await until(() => filesIn('killed').length > 0, { intervalMs: 5 });
  await killed.stop('SIGKILL');
  const copied = filesIn('killed').filter((path) => path.endsWith('.webm')).length;

  expect(await run('jekyll', 'killed', '--site', 'large')).toMatchObject({ code: 0, copied: 12 - copied });
  await stack.sql(`DELETE FROM catalog.videos WHERE site = 'large'`);
  expect(await run('jekyll', 'killed', '--site', 'large')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('12 of the 12 videos'),
  });
  expect(filesIn('killed/videos')).toHaveLength(24);
  expect(await run('jekyll', 'killed', '--site', 'mistyped', '--prune')).toMatchObject({ code: 1 });
  expect(filesIn('killed/videos')).toHaveLength(24);
  await run('jekyll', 'killed', '--site', 'sung', '--prune');
  expect(filesIn('killed').filter((path) => path.includes('large'))).toEqual([]);
});
