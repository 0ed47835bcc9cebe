import { copyFile, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { VideoMetadata } from '#libs/contracts';
import { PROFILES } from '#libs/formats';
import { checkResult, chunksOf, decide, encodeChunk, inspect, joinPieces, tagSheet } from '#libs/media';
import { frameTimes } from '../../bench/transcode/tools.js';
import { checkEncoded } from '../../libs/media/src/check/check-chunk.js';
import { glimpsesOf } from '../../libs/media/src/check/glimpses.js';
import { clip } from '../support/clips.js';
import { expectToPlayAlike, probe } from './examine.js';
import { made } from './kinds.js';

let context;

beforeAll(async () => {
  context = {
    ffmpeg: process.env.REPRISE_FFMPEG,
    ffprobe: process.env.REPRISE_FFPROBE,
    folder: await mkdtemp(join(tmpdir(), 'reprise-test-')),
    signal: new AbortController().signal,
    threads: 1,
    stallSeconds: 120,
  };
});
afterAll(() => rm(context.folder, { recursive: true }));

async function encodeInChunks(source: string, preset, chunkSeconds: number, { format } = PROFILES.webm) {
  const recipe = decide(await inspect(context, source), {
    format,
    maxHeight: 1080,
    preset,
    chunkSeconds,
  });
  const [chunks, proofs] = [[], []];
  for (const chunk of chunksOf(recipe)) {
    const { path, proof } = await encodeChunk(context, { source, video: recipe.video, chunk });
    chunks.push(join(context.folder, `${preset}-${chunks.length}.${format.container}`));
    proofs.push(proof);
    await copyFile(path, chunks.at(-1));
  }
  const joinAndCheck = async (pieces = chunks) => {
    const tags = tagSheet(VideoMetadata.parse({ title: 'Joined' }));
    const path = await joinPieces(context, recipe, { source, chunks: pieces, subtitles: [], tagSheet: tags });
    return { path, check: checkResult(recipe, proofs, await inspect(context, path)) };
  };
  return { recipe, chunks, joinAndCheck };
}

describe('the check after the join', () => {
  let source, chunks, joinAndCheck;
  beforeAll(async () => {
    source = await made('mp4', '-an');
    ({ chunks, joinAndCheck } = await encodeInChunks(source, 'balanced', 0.5));
  });

  test('passes chunks that are whole and in order', async () => {
    const { path, check } = await joinAndCheck();
    expect(check).toMatchObject({ chunks: 4, frames: 20, sourceFrames: 20, largestDrift: 0 });
    await expectToPlayAlike(path, source);
  });

  test('catches a missing chunk', async () => {
    await expect(joinAndCheck(chunks.slice(0, 3))).rejects.toThrow('chunk 4 of 4 is missing');
    await expect(joinAndCheck(chunks.toSpliced(1, 1))).rejects.toThrow('chunk 2 of 4 is missing');
  });

  test('catches two chunks that changed places', async () => {
    const [a, b, c, d] = chunks;
    await expect(joinAndCheck([a, c, b, d])).rejects.toThrow(/chunk 2 of 4 .* out of place/);
  });

  test('catches a truncated chunk', async () => {
    const [whole, cut] = [await readFile(chunks[2]), join(context.folder, 'cut.webm')];
    await writeFile(cut, whole.subarray(0, -300));
    await expect(joinAndCheck(chunks.with(2, cut))).rejects.toThrow(/chunk 3 of 4 .* cut short/);
  });
});

describe('the check of a chunk', () => {
  const chunk = { start: 0, end: 2 };
  let frames;
  beforeAll(async () => {
    const turning = '-f lavfi -i testsrc2=s=128x72:r=10:d=2,rotate=t';
    frames = await glimpsesOf(context, await made('mp4', '', turning));
  });
  const showing = (pick) =>
    frames.map(({ time }, index) => ({ time, pixels: frames.at(pick(index)).pixels }));

  test.each([
    ['frozen', () => showing(() => 0), /does not look like/],
    ['backwards', () => showing((index) => -1 - index), /does not look like/],
    ['short of a frame', () => frames.toSpliced(7, 1), /19 of 20 frames/],
  ])('refuses pictures that are %s', (_, damaged, fault) => {
    expect(checkEncoded({ still: false }, chunk, frames, frames)).toBe(1);
    expect(() => checkEncoded({ still: false }, chunk, frames, damaged())).toThrow(fault);
  });

  test('holds a still to time: repeats may go, but a change or the end may not', () => {
    const source = showing((index) => (index < 10 ? 0 : 19));
    const keeping =
      (...kept) =>
      () =>
        checkEncoded(
          { still: true },
          chunk,
          source,
          kept.map((at) => source[at]),
        );
    expect(keeping(0, 10, 19)()).toBe(1);
    expect(keeping(0, 19)).toThrow('does not look like');
    expect(keeping(0, 10)).toThrow('does not end with');
  });
});

test('ten minutes on a 30000/1001 clock join without drift', async () => {
  // Every 31st frame is enough: it is their times that matter, which fall between milliseconds.
  const sparse = '-f lavfi -i testsrc2=s=32x32:r=30000/31031:d=600,noise=alls=20:allf=t';
  const source = await made('mp4', '-preset ultrafast -g 7', sparse);
  const { joinAndCheck } = await encodeInChunks(source, 'fast', 40);
  const [wanted, joined] = [await frameTimes(source), await frameTimes((await joinAndCheck()).path)];

  expect(joined).toHaveLength(wanted.length);
  expect(Math.max(...wanted.map((time, index) => Math.abs(time - joined[index])))).toBeLessThan(0.0015);
});

test.each(['webm', 'mp4'])(
  'a last frame that stays on show for five seconds does so in %s',
  async (profile) => {
    const linger = String.raw`setts=duration=if(eq(N\,9)\,5/TB\,DURATION)`;
    const args = ['-bf', '0', '-pix_fmt', 'yuv444p', '-bsf:v', linger];
    const source = await clip({ video: 'h264', audio: 'none', args });
    const { joinAndCheck } = await encodeInChunks(source, 'fast', 0.5, PROFILES[profile]);
    const { path } = await joinAndCheck();
    expect(Number((await probe(path)).format.duration)).toBeCloseTo(5.9, 1);
  },
);
