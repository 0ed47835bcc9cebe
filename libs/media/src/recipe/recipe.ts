import { z } from 'zod';
import { AUDIO_CODECS, CONTAINERS, VIDEO_CODECS } from '#libs/formats';

export const Preset = z.enum(['fast', 'balanced', 'best']);
export type Preset = z.infer<typeof Preset>;

/** A stretch of the source's video, by the source's own timestamps. */
export const Chunk = z.object({
  start: z.number().describe('The time of its first frame.'),
  last: z.number().describe('The time of its last frame.'),
  end: z.number().describe('The time of the first frame after it.'),
  keyframe: z.number().describe('Where decoding must begin.'),
  frames: z.int(),
  bytes: z.int(),
});
export type Chunk = z.infer<typeof Chunk>;

export const Colour = z.object({
  range: z.string().optional(),
  space: z.string().optional(),
  transfer: z.string().optional(),
  primaries: z.string().optional(),
});
export type Colour = z.infer<typeof Colour>;

/** What the encoder is to be given. */
export const Picture = z.object({
  width: z.int(),
  height: z.int(),
  pixelFormat: z.enum(['yuv420p', 'yuv420p10le']),
  colour: Colour,
  deinterlace: z.boolean(),
  toneMapFrom: Colour.optional(),
});
export type Picture = z.infer<typeof Picture>;

const Track = z.object({ stream: z.int(), start: z.number(), end: z.number() });

export const VideoEncoding = Track.extend({
  action: z.literal('encode'),
  codec: z.enum(VIDEO_CODECS),
  preset: Preset,
  picture: Picture,
  still: z.boolean().describe('Whether repeated frames are dropped.'),
  lingers: z.boolean().optional().describe('Whether the last frame stays on show for long, as a slide does.'),
  largest: z
    .object({ width: z.int(), height: z.int(), isTurned: z.boolean() })
    .optional()
    .describe('No larger frame is expected. Left out when the cap would shrink one anyway.'),
  countable: z.boolean().describe('Whether each packet of the source is one frame.'),
  chunks: z.array(Chunk),
});
export type VideoEncoding = z.infer<typeof VideoEncoding>;

export const VideoCopy = Track.extend({
  action: z.literal('copy'),
  packets: z.int(),
  fingerprint: z.string(),
});
export type VideoCopy = z.infer<typeof VideoCopy>;

const AudioTrack = Track.extend({
  channels: z.int(),
  language: z.string().optional(),
  title: z.string().optional(),
});

export const AudioEncoding = AudioTrack.extend({
  action: z.literal('encode'),
  codec: z.enum(AUDIO_CODECS),
  kbps: z.int(),
});
export type AudioEncoding = z.infer<typeof AudioEncoding>;

const AudioCopy = AudioTrack.extend({
  action: z.literal('copy'),
  marks: z
    .array(z.object({ time: z.number(), checksum: z.int() }))
    .default([])
    .describe('Packets from along the track, which the copy must hold at the same times.'),
});

const AudioRecipe = z.discriminatedUnion('action', [AudioEncoding, AudioCopy]);
export type AudioRecipe = z.infer<typeof AudioRecipe>;

/** Every decision about one video. It is made once, so that workers with different settings still agree. */
export const Recipe = z.object({
  container: z.enum(CONTAINERS),
  origin: z.number().describe("The source's time at which the result begins."),
  video: z.discriminatedUnion('action', [VideoEncoding, VideoCopy]).optional(),
  audio: AudioRecipe.optional(),
  moreAudio: z.array(AudioRecipe).optional(),
});
export type Recipe = z.infer<typeof Recipe>;

export function chunksOf({ video }: Recipe): Chunk[] {
  return video?.action === 'encode' ? video.chunks : [];
}
