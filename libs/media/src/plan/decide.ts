import { Failure, type Profile } from '#libs/contracts';
import { type AudioTrack, type Media, spanOf, type VideoTrack } from '../inspect/inspect.js';
import { fingerprintOf } from '../inspect/timeline.js';
import { chunkSecondsFor, planChunks } from './chunks.js';
import { exceeds, isPlayable, pictureFor } from './picture.js';
import type { AudioEncoding, Preset, Recipe, VideoCopy, VideoEncoding } from './recipe.js';
import { looksStill } from './stillness.js';

export interface Order {
  readonly profile: Exclude<Profile, 'original'>;
  readonly maxHeight: number;
  readonly preset: Preset;
  /** Left out, it follows the video's length. */
  readonly chunkSeconds?: number;
}

const FORMATS = {
  webm: { container: 'webm', video: 'vp9', audio: 'opus' },
  mp4: { container: 'mp4', video: 'h264', audio: 'aac' },
  audio: { container: 'opus', video: undefined, audio: 'opus' },
} as const;

/** In other codecs a packet may be a field, or hold no picture at all. */
const ONE_FRAME_A_PACKET = ['h264', 'hevc', 'vp9', 'av1', 'prores', 'mjpeg', 'ffv1'];
const STEREO_KBPS = { opus: { usual: 96, best: 160 }, aac: { usual: 160, best: 256 } };
const MOST_CHANNELS = 8;

/** Copies what is already right, and encodes the rest. */
export function decide(source: Media, order: Order): Recipe {
  const format = FORMATS[order.profile];
  const video = format.video && source.video && decideVideo(source.video, format.video, order);
  const audio = source.audio && decideAudio(source.audio, format.audio, order);
  if (!video && !audio) throw new Failure('bad_media', 'The video is silent, so it has no audio to keep.');
  return { container: format.container, origin: spanOf([video, audio]).start, video, audio };
}

function decideVideo(
  track: VideoTrack,
  codec: VideoEncoding['codec'],
  order: Order,
): VideoEncoding | VideoCopy {
  const { stream, start, end, packets, frames } = track;
  const place = { stream: stream.index, start, end };
  // A copy would show the frames that an edit list hides.
  const showsAll = packets.every(({ isHidden }) => !isHidden) && packets[0]?.isKey;
  if (isPlayable(stream, codec) && !exceeds(stream, order.maxHeight) && showsAll) {
    return { ...place, action: 'copy', packets: packets.length, fingerprint: fingerprintOf(packets) };
  }

  const picture = pictureFor(stream, codec, order.maxHeight);
  // Karaoke players want a steady frame rate, and the filter that drops frames takes only 8 bits.
  const mayDrop = codec === 'vp9' && picture.pixelFormat === 'yuv420p';
  const still = mayDrop && looksStill(frames, stream.width * stream.height);
  return {
    ...place,
    action: 'encode',
    codec,
    preset: order.preset,
    picture,
    still,
    countable: ONE_FRAME_A_PACKET.includes(stream.codec_name) && !picture.deinterlace,
    chunks: planChunks(track, order.chunkSeconds ?? chunkSecondsFor(end - start, still)),
  };
}

function decideAudio(track: AudioTrack, codec: AudioEncoding['codec'], order: Order): Recipe['audio'] {
  const { stream, start, end } = track;
  const place = { stream: stream.index, start, end };
  if (stream.codec_name === codec) return { ...place, action: 'copy', channels: stream.channels };

  const channels = Math.min(stream.channels, MOST_CHANNELS);
  const stereo = STEREO_KBPS[codec][order.preset === 'best' || order.profile === 'audio' ? 'best' : 'usual'];
  const kbps = Math.round(stereo * (channels === 1 ? 2 / 3 : channels / 2));
  return { ...place, action: 'encode', codec, channels, kbps };
}
