import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { timelineOf } from '../inspect/timeline.js';
import { chunkSecondsFor, planChunks } from './chunks.js';

const packet = (time: number, isKey: boolean) => ({
  time,
  isKey,
  duration: 0,
  size: 1,
  isHidden: false,
  checksum: 0,
});
const steady = (seconds: number, gop: number) =>
  timelineOf(Array.from({ length: seconds * 25 }, (_, frame) => packet(frame / 25, frame % gop === 0)));

test('each frame belongs to exactly one chunk, which decodes from a keyframe at or before it', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 3_000 }), fc.boolean()), {
    minLength: 1,
    maxLength: 200,
  });
  fc.assert(
    fc.property(steps, fc.integer({ min: 1, max: 100 }), (gaps, tenths) => {
      let time = 0;
      const timeline = timelineOf(
        gaps.map(([ms, isKey], index) => packet((time += ms / 1000), isKey || index === 0)),
      );
      const chunks = planChunks(timeline, tenths / 10);
      const held = chunks.map(({ start, end }) =>
        timeline.frames.filter(({ time }) => time >= start && time < end),
      );
      expect(held.flat()).toEqual(timeline.frames);
      expect(held.map(({ length }) => length)).toEqual(chunks.map(({ frames }) => frames));
      expect(
        chunks.every(({ keyframe, start }) => keyframe <= start && timeline.keyframes.includes(keyframe)),
      ).toBe(true);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('cuts move to a keyframe that is near', () => {
  expect(planChunks(steady(12, 90), 4).map(({ start }) => start)).toEqual([0, 3.6, 7.2]);
});

test('a source of nothing but keyframes is not read through again for each chunk', () => {
  const timeline = steady(600, 1);
  let reads = 0;
  const keyframes = new Proxy(timeline.keyframes, {
    get: (target, name) => {
      reads++;
      return Reflect.get(target, name);
    },
  });
  expect(planChunks({ ...timeline, keyframes }, 10)).toHaveLength(60);
  expect(reads).toBeLessThan(10 * timeline.frames.length);
});

test('a source with one keyframe is still shared out, in chunks that grow with what they must skip', () => {
  const chunks = planChunks(steady(600, Infinity), 10);
  expect(chunks.length).toBeGreaterThan(16);
  for (const { start, end } of chunks) expect(start / (end - start)).toBeLessThan(12);
});

test.each([
  { seconds: 2, still: false, chunks: 1 },
  { seconds: 35, still: false, chunks: 8 },
  { seconds: 240, still: false, chunks: 30 },
  { seconds: 10_800, still: false, chunks: 1_080 },
  { seconds: 240, still: true, chunks: 4 },
])('$seconds s (still: $still) make $chunks chunks', ({ seconds, still, chunks }) => {
  expect(seconds / chunkSecondsFor(seconds, still)).toBeCloseTo(chunks);
});
