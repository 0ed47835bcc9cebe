import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Output, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';

export const GLIMPSE_SIDE = 32;
const GLIMPSE_BYTES = GLIMPSE_SIDE ** 2;

/** A decoded frame, shrunk to a small grey square. */
export interface Glimpse {
  readonly time: number;
  readonly pixels: Uint8Array;
}

/** Every frame keeps its own time, however uneven the frame rate. */
export const KEEP_TIMES = ['-fps_mode', 'passthrough', '-enc_time_base', '1/90000'];

/** What to add to a command so that it also writes a glimpse of each frame that passes the pad `from`. */
export function glimpsing(from: string, name: string): { graph: string; outputs: Output[] } {
  // Averaging every pixel would cost as much as decoding. Sixteen for each of the glimpse's are enough.
  const shrink = [
    `scale=${4 * GLIMPSE_SIDE}:${4 * GLIMPSE_SIDE}:flags=neighbor`,
    `scale=${GLIMPSE_SIDE}:${GLIMPSE_SIDE}:flags=area`,
    'format=yuv420p',
    'extractplanes=y',
  ];
  const output = (kind: string, format: string) => ({
    to: `${name}.${kind}`,
    options: ['-map', `[${kind}]`, ...KEEP_TIMES, '-c:v', 'rawvideo', '-f', format],
  });
  return {
    graph: `[${from}]${shrink.join(',')},split[pixels][times]`,
    outputs: [output('pixels', 'rawvideo'), output('times', 'framecrc')],
  };
}

export async function readGlimpses(context: MediaContext, name: string): Promise<Glimpse[]> {
  const pixels = await readFile(join(context.folder, `${name}.pixels`));
  const listing = await readFile(join(context.folder, `${name}.times`), 'utf8');
  return [...listing.matchAll(/^0, *-?\d+, *(-?\d+),/gm)].map(([, ticks], index) => ({
    time: Number(ticks) / 90_000,
    pixels: pixels.subarray(index * GLIMPSE_BYTES, (index + 1) * GLIMPSE_BYTES),
  }));
}

/** Decodes a whole file. */
export async function glimpsesOf(context: MediaContext, path: string): Promise<Glimpse[]> {
  await runFfmpeg(context, {
    inputs: [untrusted(path, ['-xerror', '-copyts'])],
    ...glimpsing('0:v:0', 'made'),
  });
  return readGlimpses(context, 'made');
}
