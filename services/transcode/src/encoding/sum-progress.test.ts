import { expect, test } from '@jest/globals';
import { sumProgress } from './sum-progress.js';

const chunks = [
  { start: 0, end: 2 },
  { start: 2, end: 8 },
  { start: 8, end: 10 },
];
const recipe = { video: { action: 'encode', chunks } };

test('weighs each chunk by its length, and judges the time left by the pace so far', () => {
  const parts = new Map(Object.entries({ 'chunk-0': 1, 'chunk-1': 0.5 }));
  expect(sumProgress(recipe, parts, 30)).toEqual({
    fraction: 0.5,
    secondsLeft: 30,
    chunks: { done: 1, running: 1, total: 3 },
  });
});

test('does not guess the time left before there is a pace', () => {
  expect(sumProgress(recipe, new Map([['chunk-0', 0]]), 1)).toMatchObject({
    fraction: 0,
    secondsLeft: undefined,
  });
});

test('follows the audio where there is no video to encode', () => {
  const song = { audio: { action: 'encode', start: 0, end: 100 } };
  expect(sumProgress(song, new Map([['audio', 0.25]]), 2)).toEqual({ fraction: 0.25, secondsLeft: 6 });
});
