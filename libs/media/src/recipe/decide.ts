import { Failure } from '#libs/contracts';
import type { AudioCodec, Format, VideoCodec } from '#libs/formats';
import { AUDIO_CODEC_FACTS, VIDEO_CODEC_FACTS } from '../encode/codecs.js';
import { type AudioTrack, type Media, spanOf, type VideoTrack } from '../inspect/inspect.js';
import { fingerprintOf, type Packet } from '../inspect/timeline.js';
import { chunkSecondsFor, planChunks } from './chunks.js';
import { exceeds, isPlayable, pictureFor } from './picture.js';
import type { Preset, Recipe, VideoCopy, VideoEncoding } from './recipe.js';

/** A frame that only says "as before" takes a header, and next to nothing for each pixel. */
const HEADER_BYTES = 24;
const BYTES_A_PIXEL = 1 / 8000;
const SHARE_OF_REPEATS = 0.8;

/**
 * Guesses from the sizes of the source's frames, so that planning decodes nothing.
 * A wrong guess loses nothing: which frames are repeats is decided later, from the pictures.
 */
function looksStill(frames: readonly Packet[], pixels: number): boolean {
  const repeats = frames.filter(({ size }) => size <= HEADER_BYTES + pixels * BYTES_A_PIXEL);
  return repeats.length >= frames.length * SHARE_OF_REPEATS;
}

export interface Order {
  readonly format: Format;
  readonly maxHeight: number;
  readonly preset: Preset;
  /** Left out, it follows the video's length. */
  readonly chunkSeconds?: number;
}

/** In other codecs a packet may be a field, or hold no picture at all. */
const ONE_FRAME_A_PACKET = ['h264', 'hevc', 'vp9', 'av1', 'prores', 'mjpeg', 'ffv1'];

const MOST_CHANNELS = 8;

/** Copies what is already right, and encodes the rest. */
export function decide(source: Media, order: Order): Recipe {
  const { format } = order;
  const video = format.video ? source.video && decideVideo(source.video, format.video, order) : undefined;
  const audio = source.audio && decideAudio(source.audio, format.audio, order);
  if (!video && !audio) throw new Failure('bad_media', 'The video is silent, so it has no audio to keep.');
  return { container: format.container, origin: spanOf([video, audio]).start, video, audio };
}

function decideVideo(track: VideoTrack, codec: VideoCodec, order: Order): VideoEncoding | VideoCopy {
  const { stream, start, end, packets, frames } = track;
  const place = { stream: stream.index, start, end };
  // A copy would show the frames that an edit list hides.
  const showsAll = packets.every(({ isHidden }) => !isHidden) && packets[0]?.isKey;
  if (isPlayable(stream, codec) && !exceeds(stream, order.maxHeight) && showsAll) {
    return { ...place, action: 'copy', packets: packets.length, fingerprint: fingerprintOf(packets) };
  }

  const picture = pictureFor(stream, codec, order.maxHeight);
  // The filter that drops frames takes only 8 bits.
  const mayDrop = VIDEO_CODEC_FACTS[codec].dropsRepeats && picture.pixelFormat === 'yuv420p';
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

function decideAudio(track: AudioTrack, codec: AudioCodec, order: Order): Recipe['audio'] {
  const { stream, start, end } = track;
  const place = { stream: stream.index, start, end };
  if (stream.codec_name === codec) return { ...place, action: 'copy', channels: stream.channels };

  const channels = Math.min(stream.channels, MOST_CHANNELS);
  const { usual, best } = AUDIO_CODEC_FACTS[codec].stereoKbps;
  const stereo = order.preset === 'best' || !order.format.video ? best : usual;
  const kbps = Math.round(stereo * (channels === 1 ? 2 / 3 : channels / 2));
  return { ...place, action: 'encode', codec, channels, kbps };
}
