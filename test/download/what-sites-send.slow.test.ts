// The ways in which a site gives less than it has, as yt-dlp's real extractors meet them.
import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll } from '@jest/globals';
import { quote } from 'shell-quote';
import { clip } from '../support/clips.js';
import { StandIn } from '../support/stand-in/index.js';
import { pageOf } from '../support/stand-in/route.js';
import { StandInTokenProvider } from '../support/stand-in/token-provider.js';
import { youtubePage } from '../support/stand-in/youtube/page.js';
import { fetchVideo as fetchFrom } from './fetch-video.js';

const cue = (words) => `WEBVTT\n\n00:00.000 --> 00:01.000\n${words}\n`;

let site, sound, muxed;

beforeAll(async () => {
  site = await StandIn.start();
  sound = { format_id: '251', vcodec: 'none', acodec: 'opus', file: await clip({ video: 'none' }) };
  muxed = {
    format_id: '18',
    vcodec: 'avc1',
    acodec: 'aac',
    height: 360,
    file: await clip({ video: 'h264' }),
  };
});

afterAll(() => site.close());

const fetchVideo = ({ url }, terms) => fetchFrom(site, url, terms);
const fetchNew = (spec, terms) => fetchVideo(site.addVideo(spec), terms);
const withArguments = (...args) => ({ REPRISE_YTDLP_ARGS: quote([...site.ytdlpArgs, ...args]) });
const formatOf = ({ info }) => JSON.parse(info).format_id;
const subtitlesOf = ({ files }) =>
  files.filter(({ kind }) => kind === 'subtitle').map(({ language, bytes }) => [language, bytes.toString()]);

async function picture(format_id, height, more = {}) {
  return { format_id, height, vcodec: 'vp9', acodec: 'none', file: await clip({ audio: 'none' }), ...more };
}

describe('pictures', () => {
  test('360p is marked when 1080p is listed with no address', async () => {
    const withheld = [await picture('248', 1080), await picture('313', 2160), sound];
    const formats = [muxed, ...withheld.map((format) => ({ ...format, withheld: true }))];
    expect(await fetchNew({ formats })).toMatchObject({
      offeredHeight: 2160,
      warnings: [{ code: 'low_quality', message: 'The site listed 1080p, but gave only 360p.' }],
    });
  });

  test('format 18 is marked when nothing else is even listed, but not when 360p is all there is', async () => {
    expect((await fetchNew({ formats: [muxed] })).warnings).toMatchObject([{ code: 'low_quality' }]);
    const formats = [muxed, await picture('243', 360), sound];
    expect((await fetchNew({ formats }, { failures: 1 })).warnings).toEqual([]);
  });

  test('the real 480p is taken, and neither an upscaled picture nor a withheld one counts as better', async () => {
    const upscaled = [
      await picture('247', 720, { upscaled: true }),
      await picture('248', 1080, { upscaled: true, withheld: true }),
    ];
    const video = await fetchNew({ formats: [await picture('244', 480), ...upscaled, sound] });
    expect([formatOf(video), video.offeredHeight, video.warnings]).toEqual(['244+251', 480, []]);
  });

  test('the original profile takes HDR, and the others do not', async () => {
    const hdr = await picture('335', 1080, { vcodec: 'vp09.02.51.10.01.09.16.09.00' });
    const video = site.addVideo({ formats: [await picture('248', 1080), hdr, sound] });
    expect(formatOf(await fetchVideo(video, { profile: 'original' }))).toBe('335+251');
    expect(formatOf(await fetchVideo(video))).toBe('248+251');
  });

  test("Bilibili's 480p is marked when it lists 1080p, and H.264 beats HEVC of a slightly higher rate", async () => {
    const file = await clip({ video: 'h264', audio: 'none' });
    const formats = [
      await picture('', 480, { vcodec: 'hev1.1.6.L120.90', fps: 30.303, file }),
      await picture('', 480, { vcodec: 'avc1.64001F', fps: 29.412, file }),
      await picture('', 1080, { withheld: true }),
      { ...sound, acodec: 'mp4a.40.2', file: await clip({ video: 'none', audio: 'aac' }) },
    ];
    const { info, warnings } = await fetchNew({ site: 'bilibili', formats }, { profile: 'mp4' });
    expect(JSON.parse(info).vcodec).toBe('avc1.64001F');
    expect(warnings).toEqual([
      { code: 'low_quality', message: 'The site listed 1080p, but gave only 480p.' },
    ]);
  });

  test("a wide film in Bilibili's best class is not marked for having fewer lines", async () => {
    const video = site.addVideo({ site: 'bilibili' });
    const [{ url }] = await site.serveFormats(video);
    const stream = { id: 80, baseUrl: url, mimeType: 'video/webm', width: 1920, height: 800 };
    const data = { support_formats: [{ quality: 112 }, { quality: 80 }], dash: { video: [stream] } };
    site.routes.unshift({
      at: /playurl$/,
      answer: ({ query }) => (query.bvid === video.id ? { body: { code: 0, data } } : undefined),
    });
    expect(await fetchVideo(video)).toMatchObject({ offeredHeight: 800, warnings: [] });
  });
});

describe('subtitles', () => {
  const subtitles = {
    'de.CcQ45jRV4-E': cue('de'),
    'en-US': cue('us'),
    'en-US.zsweiKMxjbg': cue('us 2'),
    fr: cue('fr'),
  };

  test('a language finds its named tracks and its regions, and each is kept under its language', async () => {
    const video = await fetchNew({ subtitles }, { options: { subtitleLanguages: ['de', 'en'] } });
    expect(subtitlesOf(video).toSorted()).toEqual([
      ['de', cue('de')],
      ['en-US', cue('us')],
      ['en-US', cue('us 2')],
    ]);
    expect(new Set(video.names).size).toBe(video.names.length);
  });

  test("of a dubbed video's recognitions, that of the original sound is kept, untranslated", async () => {
    const dubs = ['ar', 'ja', 'pt'].map((language) => ({
      ...sound,
      language,
      language_preference: language === 'ja' ? 10 : -1,
    }));
    const spec = {
      formats: [await picture('248', 1080), ...dubs],
      autoSubtitles: { ar: cue('ar'), ja: cue('ja'), pt: cue('pt') },
    };
    for (const subtitleLanguages of [undefined, ['ja']]) {
      const video = await fetchNew(spec, { options: { autoSubtitles: true, subtitleLanguages } });
      expect(subtitlesOf(video)).toEqual([['ja', cue('ja')]]);
    }
  });

  test('those that are withheld for want of a token are named, if they were wanted', async () => {
    const video = site.addVideo({ subtitles, subtitlesWithheld: true });
    expect((await fetchVideo(video, { options: { subtitleLanguages: ['de', 'fr'] } })).warnings).toEqual([
      { code: 'subtitle_missing', message: 'The site withheld the de, fr subtitles for want of a PO token.' },
    ]);
    expect((await fetchVideo(video, { options: { subtitleLanguages: ['ja'] } })).warnings).toEqual([]);
  });

  test('those that Bilibili keeps for accounts are missed aloud', async () => {
    const { warnings } = await fetchNew({ site: 'bilibili', subtitlesWithheld: true });
    expect(warnings).toMatchObject([{ code: 'subtitle_missing' }]);
  });
});

describe('PO tokens', () => {
  let provider, spec;
  const tokensSentFor = ({ id }) =>
    site.visits
      .filter((visit) => visit.id === id && visit.url.includes('media-1'))
      .map(({ url }) => url.split('pot=')[1]);

  beforeAll(async () => {
    provider = await StandInTokenProvider.start();
    const guarded = [await picture('248', 1080), sound].map((format) => ({
      ...format,
      withheld: 'without a token',
    }));
    spec = { formats: [muxed, ...guarded], subtitles: { ja: cue('ja') }, subtitlesWithheld: true };
  });

  afterAll(() => provider.close());

  test("a provider's tokens bring what was withheld, beside the operator's own arguments, and are not kept", async () => {
    const video = site.addVideo(spec);
    expect((await fetchVideo(video)).warnings.map(({ code }) => code)).toEqual([
      'subtitle_missing',
      'low_quality',
    ]);

    const env = {
      REPRISE_PO_TOKEN_PROVIDER: provider.url,
      ...withArguments('--extractor-args', 'youtube:skip=dash'),
    };
    const fetched = await fetchVideo(video, { env });
    expect([formatOf(fetched), fetched.warnings, subtitlesOf(fetched)]).toEqual([
      '248+251',
      [],
      [['ja', cue('ja')]],
    ]);
    expect(provider.orders).toContainEqual(expect.objectContaining({ content_binding: video.id }));
    expect(tokensSentFor(video)).toEqual([provider.token]);
    expect(fetched.info).not.toContain(provider.token);
  });

  test('so do tokens that are given by hand', async () => {
    const video = site.addVideo(spec);
    const { info, warnings } = await fetchVideo(video, {
      env: { REPRISE_PO_TOKEN: 'mweb.gvs+Secret_A,mweb.subs+Secret-B' },
    });
    expect([warnings, tokensSentFor(video)]).toEqual([[], ['Secret_A']]);
    expect(info).not.toContain('Secret');
  });

  test('the yt-dlp that Reprise fetches can connect as a browser does', () => {
    const targets = execFileSync(process.env.REPRISE_YTDLP, [
      '--ignore-config',
      '--list-impersonate-targets',
    ]);
    expect(targets.toString()).toMatch(/^Chrome-\d+ .* curl_cffi$/m);
  });
});

describe('refusals', () => {
  test('a video for children that every player refuses is not gone, since the site still shows it', async () => {
    await expect(fetchNew({ refusal: 'forChildren' }, { failures: 1 })).rejects.toMatchObject({
      code: 'download_failed',
      message: expect.stringContaining('still shows the video'),
    });
  });

  test('and the next try asks a player that plays it', async () => {
    const video = site.addVideo({ formats: [muxed], refusal: 'forChildren' });
    site.routes.unshift({
      at: /player$/,
      answer: ({ sent }) => {
        if (sent.context.client.clientName === 'ANDROID') video.change({ refusal: undefined });
      },
    });
    await expect(fetchVideo(video)).rejects.toMatchObject({ code: 'download_failed' });
    expect(formatOf(await fetchVideo(video, { failures: 1 }))).toBe('18');
  });

  test("Reddit's call to sign in parks a video", async () => {
    site.routes.unshift({
      at: /reddit\.com\/.*\.json$/,
      answer: () => ({ body: { error: 403, reason: 'private' } }),
    });
    await expect(
      fetchVideo({ url: 'https://www.reddit.com/r/hidden/comments/abc123/' }),
    ).rejects.toMatchObject({
      code: 'needs_credentials',
      message: expect.stringMatching(/^Private subreddit.*reprise cookies set/),
    });
  });
});

describe('links', () => {
  const link = (code, reply) => {
    site.routes.unshift({ at: new RegExp(`^b23\\.tv/${code}$`), answer: () => reply });
    return { url: `https://b23.tv/${code}` };
  };
  const redirect = (Location) => ({ status: 302, headers: { Location } });

  test('a short link is followed to its video and its part', async () => {
    const first = site.addVideo({ site: 'bilibili' });
    const second = site.addVideo({ site: 'bilibili', id: `${first.id}_p2` });
    const { identity } = await fetchVideo(link('aB3dE', redirect(`${second.url}&share_source=copy_link`)));
    expect(identity).toEqual({ site: 'bilibili', videoId: second.id });
  });

  test('one that leads off the known sites, or nowhere, is refused', async () => {
    const file = site.addFile('elsewhere.webm', await clip());
    await expect(fetchVideo(link('away', redirect(file)))).rejects.toMatchObject({
      code: 'unsupported_url',
      message: expect.stringContaining('127.0.0.1 is neither a known video site'),
    });
    await expect(fetchVideo(link('stale', pageOf()))).rejects.toThrow('leads to no video');
  });

  test('a clip stands for the whole of its video', async () => {
    const video = site.addVideo();
    const loopCommand = { startTimeMs: '0', endTimeMs: '500' };
    const commands = (command) => ({ commandExecutorCommand: { commands: [command] } });
    const actionButton = { buttonRenderer: { command: commands({ loopCommand }) } };
    const onScrubExit = commands({
      openPopupAction: { popup: { notificationActionRenderer: { actionButton } } },
    });
    const content = { clipSectionRenderer: { contents: [{ clipAttributionRenderer: { onScrubExit } }] } };
    const ytInitialData = {
      currentVideoEndpoint: { watchEndpoint: { videoId: video.id } },
      engagementPanels: [{ engagementPanelSectionListRenderer: { content } }],
    };
    site.routes.unshift({
      at: /youtube\.com\/clip\//,
      answer: (asked) => youtubePage(asked, { ytInitialData }),
    });
    const { identity } = await fetchVideo({ url: 'https://youtube.com/clip/UgkxAbCdEfGhIjKlMnOp?si=x' });
    expect(identity).toEqual({ site: 'youtube', videoId: video.id });
  });
});

test('a video that the operator has cut is as long as what is left, and its chapters follow', async () => {
  const chapters = [
    { start_time: 0, title: 'Hello' },
    { start_time: 8, title: 'Song' },
  ];
  const video = site.addVideo({ file: await clip({ seconds: 12 }), duration: 12, info: { chapters } });
  const segments = [
    { segment: [2, 8], category: 'sponsor', actionType: 'skip', videoDuration: 12, description: '' },
  ];
  site.routes.unshift({
    at: /^sponsor\.ajay\.app\//,
    answer: () => ({ body: [{ videoID: video.id, segments }] }),
  });
  const { metadata } = await fetchVideo(video, { env: withArguments('--sponsorblock-remove', 'sponsor') });
  expect(metadata).toMatchObject({
    duration: 6,
    chapters: [
      { start: 0, end: 2 },
      { start: 2, end: 6, title: 'Song' },
    ],
  });
});
