// The real yt-dlp against the stand-in, without the rest of the pipeline.
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { ArchiveOptions } from '#libs/contracts';
import { WorkContext } from '#libs/messaging';
import { ProgramSettings, Scratch } from '#libs/runtime';
import { identify } from '#libs/sites';
import { CookieLoans } from '../../services/download/src/cookies/cookie-loans.js';
import { DownloadSettings } from '../../services/download/src/download.settings.js';
import { FallbackFetcher } from '../../services/download/src/fallbacks/fallback.fetcher.js';
import { FallbackSettings } from '../../services/download/src/fallbacks/fallback.settings.js';
import { Downloader } from '../../services/download/src/videos/downloader.js';
import { Thumbnails } from '../../services/download/src/videos/thumbnails.js';
import { VideoFetcher } from '../../services/download/src/videos/video.fetcher.js';
import { Installation } from '../../services/download/src/ytdlp/installation.js';
import { YtDlp } from '../../services/download/src/ytdlp/ytdlp.js';
import { YtDlpSettings } from '../../services/download/src/ytdlp/ytdlp.settings.js';
import { clip, picture } from '../support/clips.js';
import { StandIn } from '../support/stand-in/index.js';

const CUE = 'WEBVTT\n\n00:00.000 --> 00:01.000\nla la\n';

let site;
const scratches = [];

beforeAll(async () => {
  site = await StandIn.start();
});

afterAll(() => Promise.all([site.close(), ...scratches.map((scratch) => scratch.remove())]));

async function fetchVideo(url, { env = {}, options = {}, profile = 'webm', attempt = 1, signal } = {}) {
  const settings = { ...process.env, ...site.env, ...env };
  const [download, ytdlpSettings] = [new DownloadSettings(settings), new YtDlpSettings(settings)];
  const programs = new ProgramSettings(settings);
  const ytdlp = new YtDlp(
    programs,
    ytdlpSettings,
    new Installation(programs, ytdlpSettings, { scratchDir: tmpdir() }),
  );
  const thumbnails = new Thumbnails(ytdlp);
  const downloader = new Downloader(ytdlp, thumbnails, undefined, download);
  const fallbacks = new FallbackFetcher(downloader, thumbnails, new FallbackSettings(settings));
  const fetcher = new VideoFetcher(downloader, fallbacks, new CookieLoans(undefined, download));
  const ticket = { requestId: randomUUID(), attempt, profile, options: ArchiveOptions.parse(options) };
  const scratch = new Scratch(tmpdir());
  scratches.push(scratch);
  const progress = [];
  const work = new WorkContext(signal ?? new AbortController().signal, ticket, scratch, (at) =>
    progress.push(at),
  );
  const video = await fetcher.fetch({ ...identify(url, ['127.0.0.1']), ticket }, work);
  const info = await readFile(video.files.find(({ kind }) => kind === 'info').path, 'utf8');
  return { ...video, info, progress, names: video.files.map(({ name }) => name) };
}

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

test('automatic subtitles come in the spoken language only, and an empty thumbnail is dropped', async () => {
  const video = site.addVideo({
    autoSubtitles: { 'ja-orig': CUE, ja: CUE, en: CUE },
    thumbnails: [Buffer.alloc(0)],
  });
  const { files, names } = await fetchVideo(video.url, { options: { autoSubtitles: true } });
  expect(names).toEqual(['media.webm', 'info.json', 'subtitle.ja.vtt']);
  expect(files[2]).toMatchObject({ language: 'ja', automatic: true });
});

test('the first part of a Bilibili video is taken for the video', async () => {
  const video = site.addVideo({ site: 'bilibili', id: 'BV1xx411c7mD', info: { id: 'BV1xx411c7mD_p1' } });
  expect((await fetchVideo(video.url)).identity).toEqual({ site: 'bilibili', videoId: 'BV1xx411c7mD' });
});

test('a plain file on an allowed host is fetched', async () => {
  const { identity, metadata, names } = await fetchVideo(site.addFile('holiday.webm', await clip()));
  expect([identity.site, metadata.title, names]).toEqual(['web', 'holiday', ['media.webm', 'info.json']]);
});

test('an answer with another id is refused as a passing fault', async () => {
  const video = site.addVideo({ info: { id: 'someoneElse' } });
  await expect(fetchVideo(video.url)).rejects.toMatchObject({
    code: 'download_failed',
    message: expect.stringContaining('someoneElse'),
  });
});

test('a live stream is not recorded', async () => {
  const video = site.addVideo({ liveStatus: 'is_live' });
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
  await expect(fetchVideo(url, { attempt: 2 })).rejects.toMatchObject({ code: 'gone' });
});
