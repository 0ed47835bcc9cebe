import { readFile, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { ffmpeg, packetHashes } from '../../bench/transcode/tools.js';
import { describeInBrowser, launchBrowser } from '../support/browser.js';
import { clip, generate, picture } from '../support/clips.js';
import { type Stack, startStack } from '../support/stack.js';
import { archived, expectToPlayAlike, play, probe, resultOf } from './examine.js';
import { handIn } from './hand-in.js';
import { hdr, KINDS, made, words } from './kinds.js';

let stack: Stack;
const playable: { path: string; seconds: number }[] = [];

beforeAll(async () => {
  stack = await startStack({
    without: ['download'],
    env: {
      REPRISE_TRANSCODE_PRESET: 'fast',
      REPRISE_TRANSCODE_CHUNK_SECONDS: '1',
      REPRISE_TRANSCODE_MAX_SECONDS: '20',
      REPRISE_TRANSCODE_MAX_SIDE: '400',
      REPRISE_TRANSCODE_MAX_GB: '0.001',
    },
  });
});
afterAll(() => stack.stop());

async function archivedToPlay(source: string, wishes?: object) {
  const result = await archived(stack, source, wishes);
  playable.push({ path: result.path, seconds: result.manifest.media.duration });
  return result;
}

async function written(name: string, content: string | Buffer) {
  await writeFile(stack.folder.file(name), content);
  return stack.folder.file(name);
}

describe('the webm profile', () => {
  test.each(Object.entries(KINDS))('makes a faithful VP9/Opus file of a video %s', async (_, kind) => {
    const source = await kind.source();
    const { path, manifest } = await archivedToPlay(source);

    expect(await probe(path)).toMatchObject({
      video: { codec_name: 'vp9', width: 128, height: 72, pix_fmt: 'yuv420p', ...kind.video },
      audio: { codec_name: 'opus', channels: 1, ...kind.audio },
    });
    expect(manifest.processing).toMatchObject({
      settings: { video: { preset: 'fast' } },
      check: { chunks: 2 },
    });
    expect(manifest.warnings.map(({ code }) => code)).toEqual(kind.warnings ?? []);
    await expectToPlayAlike(path, source);
  });

  test('copies VP9 and Opus, puts the index first, and draws a thumbnail from a frame', async () => {
    const source = await clip({ seed: 1 });
    const { path, manifest, files } = await archivedToPlay(source);

    expect(await packetHashes(path)).toEqual(await packetHashes(source));
    expect(manifest.processing).toMatchObject({ video: 'copied', audio: 'copied' });
    const bytes = (await readFile(path)).toString('hex');
    const [cues, cluster] = ['1c53bb6b', '1f43b675'];
    expect(bytes.lastIndexOf(cues)).toBeLessThan(bytes.indexOf(cluster));
    const thumbnail = await stack.api(files.find(({ kind }) => kind === 'thumbnail').url);
    expect((await probe(await written('thumbnail.jpg', thumbnail.bytes))).video).toMatchObject({
      width: 160,
    });
  });

  test('keeps a silent video silent', async () => {
    const { path } = await archivedToPlay(await clip({ video: 'h264', audio: 'none' }));
    expect(await probe(path)).toMatchObject({ video: { codec_name: 'vp9' }, audio: undefined });
  });

  test.each([
    ['a WebM that states no duration', { args: ['-live', '1'] }, 1],
    ['a video of one frame in four seconds', { video: 'h264', fps: '1/4', seconds: 8 }, 8],
  ])('measures %s, with no NaN in what it records', async (_, options, seconds) => {
    const { manifest, video } = await archivedToPlay(await clip(options));
    expect(video.duration).toBeCloseTo(seconds, 1);
    // JSON writes NaN as null.
    expect(Object.values({ ...manifest.media, ...manifest.processing.check })).not.toContain(null);
  });

  test('takes the cover of a song for its thumbnail, and not for its video', async () => {
    const tracks = words('-map 0 -map 1 -c:v copy -disposition:v attached_pic');
    const song = await generate('mp3', [
      '-i',
      await clip({ video: 'none' }),
      '-i',
      await picture(),
      ...tracks,
    ]);
    const { path, files } = await archivedToPlay(song);
    expect(await probe(path)).toMatchObject({ video: undefined, audio: { codec_name: 'opus' } });
    expect(files.map(({ kind }) => kind)).toContain('thumbnail');
  });

  test('drops the repeats of a still, but no step of a small wipe at its edge', async () => {
    const still = '-f lavfi -i smptebars=s=128x72:r=20:d=3 -f lavfi -i color=white:s=4x4:r=20:d=3';
    const wipe = '-filter_complex overlay=x=0:y=2*clip(round(t*20)-30\\,0\\,5) -qp 10 -g 999';
    const { path, manifest } = await archivedToPlay(await made('mp4', wipe, still));

    const times = (await play(path)).frames.map(({ time }) => time.toFixed(2));
    expect(times).toEqual(expect.arrayContaining(['1.55', '1.60', '1.65', '1.70', '1.75', '2.95']));
    expect(times.length).toBeLessThan(15);
    expect(manifest.media.duration).toBeCloseTo(3, 1);
  });
});

describe('other profiles and options', () => {
  test('mp4 is H.264/AAC with the song in its tags, and is held beside the webm', async () => {
    const source = await made('webm', '-deadline realtime');
    const song = { artist: 'AC/DC; 猫 = #1\\', title: '-y "二" \n%s' };
    await archived(stack, source);
    const { id } = await handIn(stack, source, { profile: 'mp4', options: { song } });
    const { path, video } = await resultOf(stack, await stack.settled(id));
    playable.push({ path, seconds: 2 });

    const { format, ...streams } = await probe(path);
    expect(streams).toMatchObject({ video: { codec_name: 'h264' }, audio: { codec_name: 'aac' } });
    expect({ artist: format.tags.artist.trim(), title: format.tags.title }).toEqual(song);
    expect(video.versions.map(({ profile }) => profile).sort()).toEqual(['mp4', 'webm']);
    await expectToPlayAlike(path, source);
  });

  test('mp4 brings HDR down to what older players know', async () => {
    const { path } = await archivedToPlay(await hdr(), { profile: 'mp4' });
    expect((await probe(path)).video).toMatchObject({ pix_fmt: 'yuv420p', color_transfer: 'bt709' });
  });

  test('audio is Opus alone, and a silent video is kept as it came', async () => {
    const { path } = await archivedToPlay(await clip({ video: 'h264' }), { profile: 'audio' });
    expect(await probe(path)).toMatchObject({ video: undefined, audio: { codec_name: 'opus' } });
    const silent = await clip({ audio: 'none' });
    const kept = await archived(stack, silent, { profile: 'audio' });
    expect(kept.manifest.warnings).toEqual([
      { code: 'not_converted', message: expect.stringContaining('silent') },
    ]);
    expect((await readFile(kept.path)).equals(await readFile(silent))).toBe(true);
  });

  test('original keeps every byte', async () => {
    const source = await clip({ video: 'h264' });
    const { path } = await archived(stack, source, { profile: 'original', options: { maxHeight: 36 } });
    expect((await readFile(path)).equals(await readFile(source))).toBe(true);
  });

  test.each([
    ['webm', 'vp9', 'webm'],
    ['mp4', 'h264', 'mp4'],
  ] as const)('%s shrinks a video that is above the height cap', async (profile, video, container) => {
    const source = await clip({ video, container, seed: 2 });
    const flags = words(`--wait --json --profile ${profile} --height 36 --keep-original`);
    const [request] = JSON.parse((await stack.cli(['add', source, ...flags])).stdout);
    const { path, files } = await resultOf(stack, request);
    expect((await probe(path)).video).toMatchObject({ codec_name: video, width: 64, height: 36 });
    const original = await stack.api(files.find(({ kind }) => kind === 'original').url);
    expect(original.bytes.equals(await readFile(source))).toBe(true);
  });

  async function withLyrics() {
    const chapters = await written(
      'tags.txt',
      ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=9\ntitle=序\n',
    );
    const lyrics = await written('lyrics.srt', '1\n00:00:00,200 --> 00:00:00,800\nラララ\n');
    const source = stack.folder.file('song.mkv');
    const inputs = [await clip({ video: 'h264' }), lyrics, chapters].flatMap((path) => ['-i', path]);
    await ffmpeg(...inputs, ...words('-c copy -map_chapters 2 -metadata:s:s language=jpn'), source);
    return source;
  }

  test.each(['audio', 'original'])('%s says that it cannot embed subtitles', async (profile) => {
    const { manifest } = await archived(stack, await withLyrics(), {
      profile,
      options: { embedSubtitles: true },
    });
    expect(manifest.warnings).toMatchObject([{ code: 'subtitle_not_embedded' }]);
  });

  test.each(['webm', 'mp4'])('%s keeps chapters, and embeds subtitles when asked', async (profile) => {
    const { path, video, files } = await archivedToPlay(await withLyrics(), {
      profile,
      options: { embedSubtitles: true },
    });

    expect(await probe(path)).toMatchObject({
      chapters: [{ tags: { title: '序' } }],
      subtitle: { tags: { language: 'jpn' } },
    });
    expect(video.chapters).toMatchObject([{ title: '序' }]);
    expect((await stack.api(files.find(({ kind }) => kind === 'subtitle').url)).body).toContain('ラララ');
  });
});

describe('bad input', () => {
  const whole = async (container: string) => readFile(await clip({ video: 'h264', seconds: 8, container }));
  const neighbour = async () => basename(await written('neighbour.ts', await whole('ts')));

  test.each([
    ['text', 'bad_media', /not video or audio/, async () => 'Dear reader,'],
    ['a picture', 'bad_media', /not video or audio/, async () => readFile(await picture('png'))],
    [
      'a concat list',
      'bad_media',
      /not video or audio/,
      async () => `ffconcat version 1.0\nfile ${await neighbour()}\n`,
    ],
    [
      'an HLS playlist',
      'bad_media',
      /not video or audio/,
      async () => `#EXTM3U\n#EXT-X-TARGETDURATION:8\n#EXTINF:8,\n${await neighbour()}\n#EXT-X-ENDLIST\n`,
    ],
    [
      'too long a video',
      'too_large',
      /MAX_SECONDS/,
      async () => readFile(await clip({ seconds: 21, fps: 1 })),
    ],
    ['too wide a video', 'too_large', /MAX_SIDE/, async () => readFile(await clip({ width: 402 }))],
    ['too heavy a file', 'too_large', /MAX_GB/, async () => Buffer.alloc(1_000_001)],
  ])('%s fails as %s', async (_, code, message, content) => {
    const request = await stack.archive(await written('upload.mp4', await content()));
    expect(request).toMatchObject({
      state: 'failed',
      error: { code, message: expect.stringMatching(message) },
    });
  });
});

describeInBrowser('in Chromium', () => {
  test('every result above has its length, seeks, and plays to its end', async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      expect(playable.length).toBeGreaterThan(0);
      for (const { path, seconds } of playable) {
        const played = await page.evaluate(
          async (base64) => {
            const player = document.createElement('video');
            const event = (name) =>
              new Promise((resolve, reject) => {
                player.addEventListener(name, resolve);
                player.addEventListener('error', () => reject(new Error(player.error.message)));
              });
            player.src = URL.createObjectURL(await (await fetch(`data:;base64,${base64}`)).blob());
            await event('loadeddata');
            player.currentTime = player.duration - 0.15;
            await Promise.all([event('ended'), player.play()]);
            return player.currentTime;
          },
          await readFile(path, 'base64'),
        );
        expect(Math.abs(played - seconds)).toBeLessThan(0.2);
      }
    } finally {
      await browser.close();
    }
  });
});
