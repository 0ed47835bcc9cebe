import { join } from 'node:path';
import { clock, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { AudioEncoding } from '../recipe/recipe.js';
import { AUDIO_CODEC_FACTS } from './codecs.js';

/** By number of channels. libopus refuses any other layout, such as 5.1 with side speakers. */
const LAYOUTS = ['mono', 'stereo', '3.0', 'quad', '5.0', '5.1', '6.1', '7.1'];

/** The share of packets that may fail to decode. Many a sound file ends in one that is not audio at all. */
const TOLERATED_DAMAGE = 0.02;

export interface AudioTask {
  readonly source: string;
  readonly audio: AudioEncoding;
  /** The source's time at which the result begins. */
  readonly origin: number;
}

/** Encodes the audio whole, since a join in it would be heard. Resolves to the file's path. */
export async function encodeAudio(
  context: MediaContext,
  { source, audio, origin }: AudioTask,
  onProgress?: (fraction: number) => void,
): Promise<string> {
  const { encoder, file, sampleRates } = AUDIO_CODEC_FACTS[audio.codec];
  const to = join(context.folder, file);
  const filters = [
    // Fills a late start and any gaps with silence, which keeps the sound with the picture.
    'aresample=async=1:first_pts=0',
    `aformat=sample_rates=${sampleRates.join('|')}:channel_layouts=${LAYOUTS[audio.channels - 1]}`,
  ];
  const options = [
    ['-map', `0:${audio.stream}`, '-map_metadata', -1, '-map_chapters', -1],
    ['-af', filters.join(','), '-c:a', encoder, '-b:a', `${audio.kbps}k`],
  ];
  const reading = ['-copyts', '-itsoffset', clock(-origin), '-max_error_rate', TOLERATED_DAMAGE];
  await runFfmpeg(
    context,
    { inputs: [untrusted(source, reading)], outputs: [{ to, options }] },
    { onProgress: (seconds) => onProgress?.(Math.min(1, seconds / (audio.end - origin))) },
  );
  return to;
}
