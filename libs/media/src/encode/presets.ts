import type { Preset, VideoEncoding } from '../plan/recipe.js';

export interface Encoder {
  readonly name: string;
  readonly passes: 1 | 2;
  readonly options: Readonly<Record<string, string | number>>;
}

/** `b:v 0` asks for constant quality. Each chunk opens on a keyframe, so `g` seldom needs to add one. */
const VP9 = { 'b:v': 0, 'row-mt': 1, g: 400 };

/** In `balanced`, blending few frames into each reference frame (`arnr`) saves time and bytes at the same SSIM. */
const MOVING: Record<Preset, Omit<Encoder, 'name'>> = {
  fast: { passes: 1, options: { ...VP9, deadline: 'realtime', 'cpu-used': 6, crf: 29 } },
  balanced: { passes: 2, options: { ...VP9, 'cpu-used': 4, crf: 36, 'enable-tpl': 0, 'arnr-maxframes': 3 } },
  best: { passes: 2, options: { ...VP9, 'cpu-used': 1, crf: 28 } },
};

/** Each frame of a still is on show for long, so it gets a finer quantiser. */
const STILL: Record<Preset, Omit<Encoder, 'name'>> = {
  fast: { passes: 1, options: { ...VP9, 'cpu-used': 5, crf: 20 } },
  balanced: { passes: 1, options: { ...VP9, 'cpu-used': 4, crf: 20 } },
  best: { passes: 1, options: { ...VP9, 'cpu-used': 1, crf: 14 } },
};

const H264: Record<Preset, Encoder['options']> = {
  fast: { preset: 'veryfast', crf: 22 },
  balanced: { preset: 'medium', crf: 21 },
  best: { preset: 'slow', crf: 18 },
};

export function encoderFor({ codec, preset, still }: VideoEncoding): Encoder {
  if (codec === 'vp9') return { name: 'libvpx-vp9', ...(still ? STILL : MOVING)[preset] };
  // The joined file has one set of headers, so `stitchable` keeps them the same for every chunk.
  return { name: 'libx264', passes: 1, options: { ...H264[preset], 'x264-params': 'stitchable=1' } };
}
