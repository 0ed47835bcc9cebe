// What the real yt-dlp makes of a video's own site.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { clip, picture } from '../support/clips.js';
import { StandIn } from '../support/stand-in/index.js';
import { until } from '../support/until.js';
import { fetchVideo as fetchFrom } from './fetch-video.js';

const CUE = 'WEBVTT\n\n00:00.000 --> 00:01.000\nla la\n';

let site;

beforeAll(async () => {
  site = await StandIn.start();
});

afterAll(() => site.close());

const fetchVideo = (url, terms) => fetchFrom(site, url, terms);

async function ladder() {
  const picture = async (format_id, vcodec, height) => ({
    format_id,
    vcodec,
    height,
    acodec: 'none',
    file: await clip({ video: vcodec === 'avc1' ? 'h264' : 'vp9', audio: 'none' }),
  });
  const sound = async (format_id, acodec, abr, language_preference) => ({
    format_id,
    acodec,
    abr,
    language_preference,
    vcodec: 'none',
    file: await clip({ video: 'none', audio: acodec }),
  });
  return [
    {
      format_id: 'muxed',
      vcodec: 'avc1',
      acodec: 'aac',
      height: 360,
      language_preference: 10,
      file: await clip({ video: 'h264' }),
    },
    await picture('vp9-720', 'vp9', 720),
    await picture('vp9-1080', 'vp9', 1080),
    await picture('h264-1080', 'avc1', 1080),
    await picture('av1-1080', 'av01', 1080),
    await picture('vp9-2160', 'vp9', 2160),
    await sound('original-opus', 'opus', 100, 10),
    await sound('original-aac', 'aac', 128, 10),
    await sound('dub-opus', 'opus', 160, -1),
  ];
}

describe('a video with everything', () => {
  const title = `42% of you a/b <&> ${'歌'.repeat(100)}`;
  let fetched;

  beforeAll(async () => {
    const video = site.addVideo({
      id: '-Zr7PHNAjJI',
      title,
      channel: site.addChannel({ title: '猫野ユキ' }),
      formats: await ladder(),
      subtitles: { ja: CUE, de: 429 },
      autoSubtitles: { ja: CUE, en: CUE },
      thumbnails: [await picture('webp'), 404],
      info: { tags: ['a\0b', '\ud800'], chapters: [{ start_time: 0, end_time: 1, title: 'In\0tro' }] },
    });
    fetched = await fetchVideo(video.id);
  });

  test('is fetched although its id looks like an option', () => {
    expect(fetched.identity).toEqual({ site: 'youtube', videoId: '-Zr7PHNAjJI' });
  });

  test('comes as VP9 at 1080p with the original Opus, not the richer dub', () => {
    expect(JSON.parse(fetched.info).format_id).toBe('vp9-1080+original-opus');
  });

  test('keeps its title whole, and its text is cleaned', () => {
    expect(fetched.metadata).toMatchObject({
      title,
      channel: { name: '猫野ユキ' },
      uploadDate: '2024-05-17',
      tags: ['ab', '\ufffd'],
      chapters: [{ start: 0, end: 1, title: 'Intro' }],
    });
    expect(fetched.progress).toContainEqual(expect.objectContaining({ title }));
  });

  test('keeps the next thumbnail down, typed by content, and the subtitles that came', () => {
    expect(fetched.names).toEqual(['media.webm', 'info.json', 'subtitle.ja.vtt', 'thumbnail.webp']);
  });

  test('warns of the subtitle that was refused with 429', () => {
    expect(fetched.warnings).toEqual([
      { code: 'subtitle_missing', message: expect.stringMatching(/de .*429/) },
    ]);
  });

  test('has no stream address or request header in its info.json', () => {
    expect(fetched.info).not.toMatch(/media-\d|http_headers/);
  });
});

test('the mp4 profile takes H.264 and AAC', async () => {
  const { info } = await fetchVideo(site.addVideo({ formats: await ladder() }).url, { profile: 'mp4' });
  expect(JSON.parse(info).format_id).toBe('h264-1080+original-aac');
});

test('the best picture on offer is told, whatever the cap', async () => {
  const { offeredHeight } = await fetchVideo(site.addVideo({ formats: await ladder() }).url);
  expect(offeredHeight).toBe(2160);
});

test('a look for a better copy fetches nothing unless there is one', async () => {
  const video = site.addVideo({ formats: await ladder() });
  await expect(fetchVideo(video.url, { betterThan: 1080 })).rejects.toMatchObject({ code: 'nothing_better' });
  expect(site.visits.filter(({ kind, id }) => kind === 'file' && id === video.id)).toEqual([]);
  expect(JSON.parse((await fetchVideo(video.url, { betterThan: 720 })).info).height).toBe(1080);
});

test('automatic subtitles come in the spoken language only', async () => {
  const video = site.addVideo({
    autoSubtitles: { ja: CUE },
    translatedInto: ['en'],
    thumbnails: [],
  });
  const { files, names } = await fetchVideo(video.url, { options: { autoSubtitles: true } });
  expect(names).toEqual(['media.webm', 'info.json', 'subtitle.ja.vtt']);
  expect(files[2]).toMatchObject({ language: 'ja', automatic: true });
});

test('named languages are the only subtitles fetched, and an automatic one fills a gap', async () => {
  const video = site.addVideo({ subtitles: { ja: CUE, de: CUE }, autoSubtitles: { en: CUE, fr: CUE } });
  const languagesWith = async (options) =>
    (await fetchVideo(video.url, { options })).files
      .filter(({ kind }) => kind === 'subtitle')
      .map(({ language, automatic }) => `${language}${automatic ? ' (automatic)' : ''}`)
      .sort();
  const subtitleLanguages = ['ja', 'en'];
  expect(await languagesWith({ subtitleLanguages })).toEqual(['ja']);
  expect(await languagesWith({ subtitleLanguages, autoSubtitles: true })).toEqual(['en (automatic)', 'ja']);
});

test('the bandwidth reaches yt-dlp', async () => {
  await fetchVideo(site.addVideo().url, { bytesPerSecond: 2e6 });
  expect(site.asked.at(-1).bytesPerSecond).toBe(2e6);
});

test('the first part of a Bilibili video is taken for the video', async () => {
  const video = site.addVideo({ site: 'bilibili', id: 'BV1xx411c7mD' });
  site.addVideo({ site: 'bilibili', id: 'BV1xx411c7mD_p2' });
  expect((await fetchVideo(video.url)).identity).toEqual({ site: 'bilibili', videoId: 'BV1xx411c7mD' });
});

test('a plain file on an allowed host is fetched', async () => {
  const { identity, metadata, names } = await fetchVideo(site.addFile('holiday.webm', await clip()));
  expect([identity.site, metadata.title, names]).toEqual(['web', 'holiday', ['media.webm', 'info.json']]);
});

test('a stream that the site is still processing is not fetched', async () => {
  const video = site.addVideo({ liveStatus: 'post_live' });
  video.hold();
  await expect(fetchVideo(video.url)).rejects.toMatchObject({ code: 'upcoming' });
});

test('a video past the size limit is refused', async () => {
  const env = { REPRISE_DOWNLOAD_MAX_GB: '0.000001' };
  await expect(fetchVideo(site.addVideo().url, { env })).rejects.toMatchObject({ code: 'too_large' });
});

test('an unexplained refusal counts as gone at the second attempt', async () => {
  const { url } = site.addVideo({ refusal: 'unexplained' });
  await expect(fetchVideo(url)).rejects.toMatchObject({ code: 'download_failed' });
  await expect(fetchVideo(url, { failures: 1 })).rejects.toMatchObject({ code: 'gone' });
});

test('one unexplained refusal after another fault does not make a video gone', async () => {
  const video = site.addVideo();
  const refusals = ['unexplained'];
  video.beforeLookup = () => video.change({ refusal: refusals.shift() });
  expect((await fetchVideo(video.url, { failures: 1 })).origin.name).toBe('source');
});

test('a video that the rules pass over is not fetched, though its listing did not tell', async () => {
  const video = site.addVideo({ tab: 'shorts' });
  video.hold();
  await expect(fetchVideo(video.url, { rules: [{ shorts: false }] })).rejects.toMatchObject({
    code: 'filtered',
    message: expect.stringContaining('a Short'),
  });
});

test('a disk without its reserve stops a download before the site is asked', async () => {
  const video = site.addVideo();
  const env = { REPRISE_DOWNLOAD_RESERVE_GB: '1e9' };
  await expect(fetchVideo(video.url, { env })).rejects.toMatchObject({ code: 'disk_full' });
  expect(site.visitsTo(video)).toEqual([]);
});

test('a video that announces more than the disk holds is not fetched', async () => {
  const video = site.addVideo({ formats: [{ file: await clip(), filesize: 1e15 }] });
  video.hold();
  const env = { REPRISE_DOWNLOAD_MAX_GB: '1e7' };
  await expect(fetchVideo(video.url, { env })).rejects.toMatchObject({ code: 'disk_full' });
});

test('a pod that gets no cookies hands back a video that needs them', async () => {
  const video = site.addVideo({ refusal: 'age' });
  const terms = { signedIn: true, env: { REPRISE_DOWNLOAD_TRUSTED: 'false' } };
  await expect(fetchVideo(video.url, terms)).rejects.toThrow('a trusted pod must take it');
});

test('a proxy carries the download, and its password stays out of the error', async () => {
  const env = { REPRISE_PROXY: site.base.replace('//', '//user:hunter2@') };
  const url = site.addFile('refused.webm', 503);
  const failure = await fetchVideo(url, { env }).catch((error) => error);
  expect(failure).toMatchObject({ code: 'download_failed', message: expect.not.stringContaining('hunter2') });
  expect(site.visits.at(-1)).toMatchObject({ url: '/files/refused.webm', proxied: true });
});

describe.each([
  ['as pip installed it', false],
  ["behind an operator's script", true],
])('yt-dlp %s', (_, isWrapped) => {
  let folder;
  const env = {};

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'reprise-wrapper-'));
    await writeFile(join(folder, 'yt-dlp'), `#!/bin/sh\n"${process.env.REPRISE_YTDLP}" "$@"\n`, {
      mode: 0o755,
    });
    if (isWrapped) env.REPRISE_YTDLP = join(folder, 'yt-dlp');
  });

  afterAll(() => rm(folder, { recursive: true }));

  test('hangs up when its job is called off, and the next video is fetched', async () => {
    const [video, stop] = [site.addVideo(), new AbortController()];
    video.hold();
    const outcome = fetchVideo(video.url, { env, signal: stop.signal }).catch((error) => error.message);
    await until(() => video.heldDownloads === 1);
    stop.abort(new Error('Called off.'));
    expect(await outcome).toBe('Called off.');
    await until(() => video.heldDownloads === 0);
    expect((await fetchVideo(site.addVideo().url, { env })).names).toContain('media.webm');
  });
});

test('a yt-dlp that is not there is named by its setting', async () => {
  const env = { REPRISE_YTDLP: '/nowhere/yt-dlp' };
  await expect(fetchVideo(site.addVideo().url, { env })).rejects.toThrow('Check REPRISE_YTDLP.');
});
