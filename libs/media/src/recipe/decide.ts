import { Failure } from '#libs/contracts';
import type { AudioCodec, Container, Format, VideoCodec } from '#libs/formats';
import { AUDIO_CODEC_FACTS, MOST_CHANNELS, rateShareOf, VIDEO_CODEC_FACTS } from '../encode/codecs.js';
import {
  audioOf,
  type AudioTrack,
  isTurned,
  type Media,
  spanOf,
  type VideoTrack,
} from '../inspect/inspect.js';
import type { Sound } from '../inspect/packets.js';
import { fingerprintOf, type Packet } from '../inspect/timeline.js';
import type { Shape } from '../inventory/survey.js';
import { chunkSecondsFor, planChunks } from './chunks.js';
import { canvasFor, exceeds, isCountable, isPlayable, pictureFor } from './picture.js';
import type { AudioRecipe, Preset, Recipe, VideoCopy, VideoEncoding } from './recipe.js';

/** A frame that only says "as before" takes a header, and next to nothing for each pixel. */
const HEADER_BYTES = 24;
const BYTES_A_PIXEL = 1 / 8000;
const SHARE_OF_REPEATS = 0.8;
const LINGERING_SECONDS = 0.5;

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
  /** The sizes that the picture is known to take, the most usual first. */
  readonly shapes?: readonly Shape[];
}

/** Players take the streams of an Ogg file for one, or refuse it. */
const MOST_AUDIO_TRACKS: Record<Container, number> = { webm: 32, mp4: 32, opus: 1 };

/** Where a copied track of sound is compared with its source, as shares of its packets. */
const MARKS = [0.1, 0.3, 0.5, 0.7, 0.9];

/** Copies what is already right, and encodes the rest. */
export function decide(source: Media, order: Order): Recipe {
  const { format } = order;
  if (!format.video && !source.audio)
    throw new Failure('bad_media', 'The video is silent, so it has no audio to keep.');
  const video = format.video ? source.video && decideVideo(source.video, format.video, order) : undefined;
  const [audio, ...moreAudio] = audioOf(source)
    .slice(0, MOST_AUDIO_TRACKS[format.container])
    .map((track) => decideAudio(track, format.audio, order));
  const origin = spanOf([video, audio, ...moreAudio]).start;
  return { container: format.container, origin, video, audio, moreAudio };
}

function decideVideo(track: VideoTrack, codec: VideoCodec, order: Order): VideoEncoding | VideoCopy {
  const { stream, start, end, packets, frames } = track;
  const { shapes = [], maxHeight } = order;
  if (stream.width === 0) throw new Failure('bad_media', 'The picture cannot be read.');
  const place = { stream: stream.index, start, end };
  // A copy would show the frames that an edit list hides.
  const showsAll = packets.every(({ isHidden }) => !isHidden) && packets[0]?.isKey;
  if (isPlayable(stream, codec) && !exceeds(stream, maxHeight) && showsAll && shapes.length <= 1) {
    return { ...place, action: 'copy', packets: packets.length, fingerprint: fingerprintOf(packets) };
  }

  const canvas = canvasFor(stream, shapes);
  const picture = pictureFor(canvas, codec, maxHeight);
  const isCapped = Math.min(picture.width, picture.height) >= maxHeight - 1;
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
    lingers: end - (frames.at(-1)?.time ?? end) > LINGERING_SECONDS,
    largest: isCapped
      ? undefined
      : { width: canvas.width, height: canvas.height, isTurned: isTurned(stream) },
    countable: isCountable(stream),
    chunks: planChunks(track, order.chunkSeconds ?? chunkSecondsFor(end - start, still)),
  };
}

function decideAudio(track: AudioTrack, codec: AudioCodec, order: Order): AudioRecipe {
  const { stream, start, end } = track;
  const { language, title, name } = stream.tags ?? {};
  const common = { stream: stream.index, start, end, language: tagOf(language), title: tagOf(title ?? name) };
  if (stream.codec_name === codec) {
    return { ...common, action: 'copy', channels: stream.channels, marks: marksOf(track) };
  }

  const channels = Math.min(stream.channels, MOST_CHANNELS);
  const { usual, best } = AUDIO_CODEC_FACTS[codec].stereoKbps;
  const stereo = order.preset === 'best' || !order.format.video ? best : usual;
  return { ...common, action: 'encode', codec, channels, kbps: Math.round(stereo * rateShareOf(channels)) };
}

/** Short enough for a command line. */
function tagOf(text: string | undefined): string | undefined {
  return text?.slice(0, 200).toWellFormed();
}

/** What lies before zero is never played, and some containers hide it. */
function marksOf({ times = [], checksums = [] }: Partial<Sound>): { time: number; checksum: number }[] {
  return MARKS.map((share) => Math.floor(share * times.length))
    .map((at) => ({ time: times[at] ?? 0, checksum: checksums[at] ?? 0 }))
    .filter(({ time }) => time > 0);
}
