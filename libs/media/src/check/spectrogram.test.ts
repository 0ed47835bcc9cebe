import { expect, test } from '@jest/globals';
import { HEARD_RATE, soundSimilarity } from './spectrogram.js';

const sound = (seconds: number, level: (time: number) => number) =>
  Int16Array.from({ length: seconds * HEARD_RATE }, (_, at) => level(at / HEARD_RATE));
const beep =
  ({ pitch = 880, at = 0.5, loudness = 10_000 } = {}) =>
  (time: number) =>
    time > at && time < at + 0.25 ? loudness * Math.sin(2 * Math.PI * pitch * time) : 0;
const noise = (seed: number, loudness: number) => () => {
  seed = (seed * 48_271) % 2_147_483_647;
  return loudness * (seed / 2_147_483_647 - 0.5);
};
const source = sound(1.25, beep({ at: 0.625 }));

test.each([
  ['the same beep', source, sound(1, beep())],
  ['a beep a twentieth of a second late', source, sound(1, beep({ at: 0.55 }))],
  [
    'other noise of the same colour, as AAC makes',
    sound(1.25, noise(1, 20_000)),
    sound(1, noise(99, 20_000)),
  ],
  ['a faint hiss that became silence', sound(1.25, noise(1, 30)), sound(1, () => 0)],
])('%s is alike', (_, wanted, made) => {
  expect(soundSimilarity(wanted, made)).toBeGreaterThan(0.75);
});

test.each([
  ['44.1 kHz played as 48', beep({ pitch: 958 })],
  ['a beep that is late', beep({ at: 0.8 })],
  ['a beep at a fifth of its level', beep({ loudness: 2_000 })],
  ['silence', () => 0],
  ['noise', noise(1, 10_000)],
])('%s is not', (_, made) => {
  expect(soundSimilarity(source, sound(1, made))).toBeLessThan(0.55);
});
