import type { AudioCodec, VideoCodec } from '#libs/formats';
import type { Preset, VideoEncoding } from '../recipe/recipe.js';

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

interface VideoCodecFacts {
  /** A stream in this codec is copied if it has one of these pixel formats, which players show properly. */
  readonly pixelFormats: readonly string[];
  /** Otherwise HDR is tone-mapped. */
  readonly keepsHdr: boolean;
  /** Whether a still picture loses its repeated frames. */
  readonly dropsRepeats: boolean;
  readonly chunkFile: string;
  encoder(video: Pick<VideoEncoding, 'preset' | 'still' | 'lingers'>): Encoder;
}

export const VIDEO_CODEC_FACTS: Record<VideoCodec, VideoCodecFacts> = {
  vp9: {
    pixelFormats: ['yuv420p', 'yuv420p10le'],
    keepsHdr: true,
    dropsRepeats: true,
    chunkFile: 'chunk.webm',
    encoder: ({ preset, still }) => ({ name: 'libvpx-vp9', ...(still ? STILL : MOVING)[preset] }),
  },
  // Televisions and karaoke players know neither 10-bit H.264 nor HDR, and want a steady frame rate.
  h264: {
    pixelFormats: ['yuv420p', 'yuvj420p'],
    keepsHdr: false,
    dropsRepeats: false,
    chunkFile: 'chunk.mp4',
    // The joined file has one set of headers, so `stitchable` keeps them the same for every chunk.
    // With B-frames, MP4 forgets how long the last frame lasts.
    encoder: ({ preset, lingers }) => ({
      name: 'libx264',
      passes: 1,
      options: { ...H264[preset], ...(lingers && { bf: 0 }), 'x264-params': 'stitchable=1' },
    }),
  },
};

interface AudioCodecFacts {
  readonly encoder: string;
  readonly file: string;
  readonly sampleRates: readonly number[];
  readonly stereoKbps: { readonly usual: number; readonly best: number };
}

export const AUDIO_CODEC_FACTS: Record<AudioCodec, AudioCodecFacts> = {
  opus: {
    encoder: 'libopus',
    file: 'audio.webm',
    sampleRates: [48_000],
    stereoKbps: { usual: 96, best: 160 },
  },
  aac: {
    encoder: 'aac',
    file: 'audio.m4a',
    sampleRates: [44_100, 48_000],
    stereoKbps: { usual: 160, best: 256 },
  },
};

/** By number of channels. libopus refuses any other layout, such as 5.1 with side speakers. */
const LAYOUTS = ['mono', 'stereo', '3.0', 'quad', '5.0', '5.1', '6.1', '7.1'];
export const MOST_CHANNELS = LAYOUTS.length;

export function soundFormatFilter(sampleRates: readonly number[], channels: number): string {
  const layout = LAYOUTS[Math.min(channels, MOST_CHANNELS) - 1];
  return `aformat=sample_rates=${sampleRates.join('|')}:channel_layouts=${layout}`;
}

/** The bit rate that so many channels get, beside that of stereo. */
export function rateShareOf(channels: number): number {
  return channels === 1 ? 2 / 3 : channels / 2;
}

/** All that ffmpeg must have. */
export const ENCODER_NAMES = [
  ...Object.values(VIDEO_CODEC_FACTS).map(
    (codec) => codec.encoder({ preset: 'balanced', still: false }).name,
  ),
  ...Object.values(AUDIO_CODEC_FACTS).map(({ encoder }) => encoder),
];

export function encoderFor(video: VideoEncoding): Encoder {
  return VIDEO_CODEC_FACTS[video.codec].encoder(video);
}
