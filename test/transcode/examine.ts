// Looks at files with ffmpeg alone, so that no test leans on the code that it tests.
import { randomUUID } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { expect } from '@jest/globals';
import { archiveKeys, Manifest } from '#libs/contracts';
import { ffmpeg, run } from '../../bench/transcode/tools.js';
import type { Stack } from '../support/stack.js';

export async function probe(path: string) {
  const options = ['-v', 'error', '-show_format', '-show_streams', '-show_chapters', '-of', 'json'];
  const { format, streams, chapters } = JSON.parse(
    (await run(process.env.REPRISE_FFPROBE, [...options, path])).stdout,
  );
  const first = (type: string) => streams.find(({ codec_type }) => codec_type === type);
  return {
    format,
    streams,
    chapters,
    video: first('video'),
    audio: first('audio'),
    subtitle: first('subtitle'),
  };
}

const SIDE = 4;

/** What a player shows and plays. Times are counted from the first frame, and pictures are 4×4 RGB. */
export async function play(path: string) {
  const pictures = join(tmpdir(), `reprise-test-${randomUUID()}.rgb`);
  const shrink = `scale=${SIDE}:${SIDE}:flags=area+accurate_rnd+full_chroma_int,format=rgb24,showinfo`;
  const sight = ['-map', '0:v:0', '-vf', shrink, '-fps_mode', 'passthrough', '-enc_time_base', '1/90000'];
  const sound = ['-map', '0:a:0?', '-af', 'silencedetect=d=0.1', '-vn', '-f', 'null', '-'];
  const hasSound = (await probe(path)).audio !== undefined;
  const { stderr } = await ffmpeg(
    '-copyts',
    '-i',
    path,
    ...sight,
    '-f',
    'rawvideo',
    pictures,
    ...(hasSound ? sound : []),
  );
  const pixels = await readFile(pictures).finally(() => rm(pictures));

  const times = [...stderr.matchAll(/ pts_time:(\S+)/g)].map(([, time]) => Number(time));
  const size = 3 * SIDE ** 2;
  return {
    frames: times.map((time, index) => ({
      time: time - times[0],
      pixels: pixels.subarray(index * size, (index + 1) * size),
    })),
    firstSound: hasSound ? Number(/silence_end: (\S+)/.exec(stderr)?.[1] ?? 0) - times[0] : 0,
  };
}

/** The same frames at the same times, the same way up, in the same colours, and in step with the sound. */
export async function expectToPlayAlike(result: string, source: string) {
  const [made, wanted] = await Promise.all([play(result), play(source)]);
  expect(made.frames).toHaveLength(wanted.frames.length);
  for (const [index, { time, pixels }] of wanted.frames.entries()) {
    const frame = made.frames[index];
    const difference = pixels.reduce((sum, level, at) => sum + Math.abs(level - frame.pixels[at]), 0);
    expect(Math.abs(frame.time - time)).toBeLessThan(0.002);
    expect(difference / pixels.length).toBeLessThan(4);
  }
  expect(Math.abs(made.firstSound - wanted.firstSound)).toBeLessThan(0.03);
}

/** Archives a file, and fetches what was made of it. */
export async function archived(stack: Stack, source: string, wishes?: Parameters<Stack['submit']>[1]) {
  return resultOf(stack, await stack.archive(source, wishes));
}

export async function resultOf(stack: Stack, request) {
  expect(request).toMatchObject({ state: 'archived', error: null });
  const { site, videoId, profile } = request;
  const { body: video } = await stack.api(`/api/v1/videos/${site}/${videoId}`);
  const { version, files } = video.versions.find((each) => each.profile === profile);
  const { url, name } = files.find(({ kind }) => kind === 'media');
  const path = stack.folder.file(`${version}${extname(name)}`);
  await writeFile(path, (await stack.api(url)).bytes);
  const manifest = await stack.archiveBucket.readJson(
    archiveKeys.manifest({ site, videoId, version }),
    Manifest,
  );
  return { video, files, path, manifest };
}

/** The codes of a version's warnings, and whether it holds every byte of `source` as a file of this kind. */
export async function accountOf(stack: Stack, { manifest, files }, source: string, kind = 'original') {
  const file = files.find((each) => each.kind === kind);
  return {
    warnings: manifest.warnings.map(({ code }) => code),
    holdsSource: file !== undefined && (await stack.api(file.url)).bytes.equals(await readFile(source)),
  };
}
