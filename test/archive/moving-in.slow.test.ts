import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { constants, copyFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { clip, picture } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';

const top = mkdtempSync(join(tmpdir(), 'reprise-moving-in-'));

let site;
let stack;
let media;

const pathOf = (id: string) => `/api/v1/videos/youtube/${id}`;
const video = async (id: string) => (await stack.api(pathOf(id))).body;
const fileOf = async (id: string, wanted: string) =>
  stack.api((await video(id)).files.find(({ kind }) => kind === wanted).url);
const tagged = (tags: Record<string, string>) =>
  clip({ video: 'h264', args: Object.entries(tags).flatMap((tag) => ['-metadata', tag.join('=')]) }).then(
    readFileSync,
  );

function library(name: string, files: Record<string, string | Buffer>): string {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(top, name, path)), { recursive: true });
    writeFileSync(join(top, name, path), content);
  }
  return join(top, name);
}

async function importing(root: string, ...flags: string[]) {
  const { code, stdout, stderr } = await stack.cli(['import', root, '--json', ...flags]);
  return { code, stderr, ...(stdout && JSON.parse(stdout)) };
}

const filesUnder = (root: string) =>
  readdirSync(root, { recursive: true })
    .map((path) => join(root, path))
    .filter((path) => statSync(path).isFile());
const snapshot = (root: string) =>
  filesUnder(root).map((path) => [
    path,
    statSync(path).mtimeMs,
    createHash('sha256').update(readFileSync(path)).digest('hex'),
  ]);

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({ ownServers: true, env: site.env });
  media = readFileSync(await clip({ video: 'h264' }));
});
afterAll(async () => {
  await Promise.all([stack?.stop(), site?.close()]);
  rmSync(top, { recursive: true });
});

describe("Tube Archivist's library, linked", () => {
  let [channel, known, bare, fresh, root, untouched, report] = [];

  beforeAll(async () => {
    channel = site.addChannel({ title: 'Night Songs' });
    known = site.addVideo({ channel, id: 'inTheBackuA' });
    bare = site.addVideo({ channel, id: 'onlyItsIdxA', title: 'Told by the site', uploadDate: '2021-03-04' });
    fresh = site.addVideo({ channel });

    const owner = { channel_id: channel.id, channel_name: 'Night Songs', channel_subscribed: true };
    const lines = (...documents) =>
      documents.map((each) => `{"index": {}}\n${JSON.stringify(each)}\n`).join('\n');
    const dump = library('dump', {
      'es_video-20250120-0.json': `{"youtube_id": "cut\n${lines({ youtube_id: known.id, title: 'From the backup', published: 1726066832, channel: owner })}`,
      'es_channel-20250120-0.json': lines(owner, {
        channel_id: `UC${'b'.repeat(22)}`,
        channel_subscribed: false,
      }),
      'es_comment-20250120-0.json': lines({
        youtube_id: known.id,
        comment_comments: [
          { comment_id: 'a', comment_parent: 'root', comment_text: 'First', comment_likecount: 2 },
        ],
      }),
    });
    root = library('ta', {
      [`youtube/${channel.id}/${known.id}.mp4`]: media,
      [`youtube/${channel.id}/${known.id}.en.vtt`]: 'WEBVTT\n\n00:00.000 --> 00:00.900\nHello\n',
      [`youtube/${channel.id}/${bare.id}.mp4`]: media,
      [`cache/videos/i/${known.id}.jpg`]: readFileSync(await picture()),
      'cache/backup/ta_backup-20250121-auto.zip': 'cut short',
    });
    const zip = join(root, 'cache/backup/ta_backup-20250120-manual.zip');
    execFileSync('python3', ['-m', 'zipfile', '-c', zip, ...filesUnder(dump)]);
    untouched = snapshot(root);
    report = await importing(root, '--link');
  });

  test('gives its videos, described by the backup and by their own headers', async () => {
    expect(report).toMatchObject({ code: 0, estimate: { videos: 2, encoded: 0 } });
    expect(await video(known.id)).toMatchObject({
      title: 'From the backup',
      channel: { id: channel.id, name: 'Night Songs' },
      uploadDate: '2024-09-11',
      versions: [
        {
          profile: 'original',
          duration: expect.closeTo(1, 1),
          width: 160,
          height: 90,
          videoCodec: 'h264',
          audioCodec: 'aac',
          warnings: [],
        },
      ],
    });
    expect((await fileOf(known.id, 'media')).bytes).toEqual(media);
    expect((await fileOf(known.id, 'thumbnail')).bytes).toEqual(readFileSync(await picture()));
    expect((await fileOf(known.id, 'comments')).body).toEqual([
      { id: 'a', parent: 'root', text: 'First', like_count: 2 },
    ]);
    expect((await stack.cli(['verify', '--deep'])).code).toBe(0);
  });

  test('has its broken backup and its broken line named, and nothing else', () => {
    expect(report.skipped).toEqual([
      { path: 'cache/backup/ta_backup-20250121-auto.zip', reason: expect.stringContaining('not a backup') },
      {
        path: 'cache/backup/ta_backup-20250120-manual.zip',
        reason: expect.stringContaining('Line 1 of es_video'),
      },
    ]);
  });

  test('is subscribed to, and only what it lacked is downloaded', async () => {
    expect(report.subscriptions).toMatchObject([{ url: channel.id, outcome: 'subscribed' }]);
    await until(async () => (await stack.api(pathOf(fresh.id))).status === 200);
    const { body } = await stack.api('/api/v1/backlog', {
      body: { profile: 'mp4', videos: [{ url: known.url }] },
    });
    expect(body.verdicts).toEqual([{ outcome: 'known', reason: 'imported' }]);
    const { items } = (await stack.api('/api/v1/requests')).body;
    expect(items.filter(({ profile }) => profile !== 'original')).toMatchObject([{ videoId: fresh.id }]);
  });

  test('gets the title, channel and date of a bare id at its first source check', async () => {
    await stack.api(`${pathOf(bare.id)}/check-source`, { method: 'POST' });
    expect(await video(bare.id)).toMatchObject({
      title: 'Told by the site',
      channel: { id: channel.id, name: 'Night Songs' },
      uploadDate: '2021-03-04',
      source: { edits: [] },
    });
  });

  test('is not written to by a repair, a change or a purge, nor by a write to its key', async () => {
    const folder = stack.bucketFolder('archive');
    const [first, second] = [known, bare].map(({ id }) =>
      filesUnder(join(folder, 'videos/youtube', id)).find((path) => path.endsWith('.mp4')),
    );
    const key = first.slice(folder.length + 1);
    await stack.archiveBucket.put(key, [Buffer.from('damage')]);
    await stack.api(pathOf(bare.id), { method: 'PATCH', body: { tags: ['kept'] } });
    await stack.api(`${pathOf(bare.id)}?reason=test&purge=true`, { method: 'DELETE' });
    await stack.cli(['verify', '--deep', '--repair']);
    expect(existsSync(second)).toBe(false);
    expect(snapshot(root)).toEqual(untouched);
  });
});

test('a linked file takes no more disk, and a run that is killed goes on', async () => {
  const ids = Array.from({ length: 60 }, (_, n) => `${String(n).padStart(10, 'k')}A`);
  const root = library('many', Object.fromEntries(ids.map((id) => [`Song [${id}].mp4`, media])));
  const killed = stack.spawn(['import', root, '--link']);
  await killed.says(/^\[1\/60\] archived/m);
  await killed.stop('SIGKILL');
  expect((await importing(root, '--link')).code).toBe(0);

  // Where the file system has reflinks, no tool that is everywhere can tell one from a copy.
  const hasReflinks = await copyFile(
    join(root, `Song [${ids[0]}].mp4`),
    join(top, 'clone'),
    constants.COPYFILE_FICLONE_FORCE,
  ).then(
    () => true,
    () => false,
  );
  for (const id of ids) {
    const held = filesUnder(join(stack.bucketFolder('archive'), 'videos/youtube', id)).filter((path) =>
      path.endsWith('.mp4'),
    );
    expect(held.map((path) => statSync(path).ino === statSync(join(root, `Song [${id}].mp4`)).ino)).toEqual([
      !hasReflinks,
    ]);
  }
});

test('a file whose header cannot be trusted is measured, and linked all the same', async () => {
  const stream = readFileSync(await clip({ video: 'h264', container: 'ts' }));
  const root = library('odd', {
    'Live [tsStream00A].ts': stream,
    'Live [tsStream00A].danmaku.xml': '<i></i>',
    'Broken [notMedia00A].mp4': 'not media',
  });
  expect(await importing(root, '--link')).toMatchObject({
    code: 1,
    videos: [{ outcome: 'failed', error: expect.stringContaining('bad_media') }, { outcome: 'archived' }],
  });
  expect((await fileOf('tsStream00A', 'media')).bytes).toEqual(stream);
  expect((await fileOf('tsStream00A', 'chat')).body).toBe('<i></i>');
  expect((await fileOf('tsStream00A', 'thumbnail')).status).toBe(200);
});

test('--link says why it cannot, before it starts', async () => {
  const root = library('refused', { 'Song [refusedxx0A].mp4': media });
  const elsewhere = await stack.cli(['import', root, '--link'], { REPRISE_DATA_DIR: join(top, 'no-stack') });
  expect(elsewhere).toMatchObject({ code: 1, stderr: expect.stringContaining('only under `reprise up`') });
  expect(await importing(root, '--link', '--height', '720')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('takes no --height'),
  });
  expect((await stack.api(pathOf('refusedxx0A'))).status).toBe(404);
});

test("each archiver's ids are found, and a guess is told", async () => {
  const root = library('others', {
    'shows/Rick/Season 2009/s2009e102500 - Pinch.mp4': await tagged({
      comment: 'https://www.youtube.com/watch?v=pinchflat0A',
      title: 'Pinch: flat',
      artist: 'Rick',
      synopsis: 'AC / DC\n\nLive',
    }),
    'Show/Season 2020/s2020.e010201 - Sub.mp4': media,
    'Show/.ytdl-sub-show-download-archive.json': JSON.stringify({
      ytdlsubxx0A: { extractor: 'youtube', file_names: ['Season 2020/s2020.e010201 - Sub.mp4'] },
    }),
    'metube/music/Me.mp4': media,
    'metube/.metube/completed.json': JSON.stringify({
      items: [{ info: { url: 'https://youtu.be/metubexxx0A', folder: 'music', filename: 'Me.mp4' } }],
    }),
    'old/Title-oldYtdlxx0A.mp4': media,
    'old/.ytdl-sub-broken-download-archive.json': '{"cut',
    'whole/Album [wholeOnex0A].mp4': readFileSync(await clip({ video: 'h264', seconds: 3 })),
    'parts/Intro [wholeOnex0A].mp4': media,
  });
  writeFileSync(
    Buffer.concat([Buffer.from(root), Buffer.from('/Caf\xe9 [latinOnex0A].mp4', 'latin1')]),
    media,
  );
  const { code, videos, skipped } = await importing(root, '--link');

  expect(code).toBe(0);
  expect(
    videos.map(({ videoId, title, isGuess }) => `${videoId} ${title}${isGuess ? '?' : ''}`).sort(),
  ).toEqual([
    'latinOnex0A Café',
    'metubexxx0A Me',
    'oldYtdlxx0A Title?',
    'pinchflat0A Pinch: flat',
    'wholeOnex0A Album',
    'ytdlsubxx0A Sub',
  ]);
  expect(skipped.map(({ path }) => path).sort()).toEqual([
    'old/.ytdl-sub-broken-download-archive.json',
    'parts/Intro [wholeOnex0A].mp4',
  ]);
  expect(await video('pinchflat0A')).toMatchObject({
    description: 'AC / DC\n\nLive',
    channel: { name: 'Rick' },
    uploadDate: '2009-10-25',
  });
});

test.each(['library', 'site', 'jekyll'])('every video of an exported %s is known again', async (kind) => {
  const root = join(top, kind);
  await stack.cli(['export', kind, root, '--channel', 'Rick']);
  const { videos } = await importing(root, '--dry-run');
  expect(videos).toMatchObject([
    { videoId: 'pinchflat0A', title: 'Pinch: flat', identifiedBy: "the export's index" },
  ]);
});

test('a picture is scaled down only when that is asked for, and the estimate says so first', async () => {
  const root = library('large', {
    'Tall [notScaled0A].webm': readFileSync(await clip({ width: 1200, height: 1200, fps: 2 })),
  });
  const { stderr } = await importing(root, '--height', '720', '--dry-run');
  expect(stderr).toContain('It will encode 1 (0:01 of video), 1 scaled down to 720p');
  expect(await importing(root)).toMatchObject({ code: 0, estimate: { encoded: 0 } });
  expect((await video('notScaled0A')).versions).toMatchObject([{ profile: 'webm', height: 1200 }]);
});

test('a folder with media of which none can be used exits 1, and one with no media 0', async () => {
  expect((await importing(library('nameless', { 'Song [Performance].mp4': media }))).code).toBe(1);
  expect((await importing(library('empty', { 'notes.txt': 'none' }))).code).toBe(0);
});
