import { join } from 'node:path';
import { z } from 'zod';
import { checkSound, FILL_GAPS, hearing } from '../check/check-sound.js';
import { clock, untrusted } from '../ffmpeg/command.js';
import { onBadMedia } from '../ffmpeg/faults.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { Findings } from '../inventory/findings.js';
import { placed, surveySound } from '../inventory/survey.js';
import type { AudioEncoding } from '../recipe/recipe.js';
import { AUDIO_CODEC_FACTS, MOST_CHANNELS, rateShareOf, soundFormatFilter } from './codecs.js';
import { steadyOptions } from './steady-sound.js';

export interface AudioTask {
  readonly source: string;
  readonly audio: AudioEncoding;
  /** The source's time at which the result begins. */
  readonly origin: number;
}

/** What the worker that encoded a track of sound vouches for. */
export const AudioProof = z.object({
  channels: z.int().describe('More than the recipe says, if the track widens midway.'),
  kbps: z.int(),
  similarity: z.number(),
  ...Findings.shape,
});
export type AudioProof = z.infer<typeof AudioProof>;

type OnProgress = (fraction: number) => void;

/** Encodes a track whole, since a join in it would be heard. Then decodes it again, and holds it against the source. */
export async function encodeAudio(
  context: MediaContext,
  task: AudioTask,
  onProgress: OnProgress = () => undefined,
): Promise<{ path: string; proof: AudioProof }> {
  const { source, audio, origin } = task;
  const path = join(context.folder, AUDIO_CODEC_FACTS[audio.codec].file);
  const outcome = await encode(context, task, path, onProgress).catch(onBadMedia(() => 'failed' as const));
  const seen = outcome === 'clean' ? undefined : await surveySound(context, source, audio.stream);

  let { channels, kbps } = audio;
  if (outcome === 'failed') {
    channels = Math.min(MOST_CHANNELS, Math.max(channels, seen?.channels ?? 0));
    kbps = Math.round((kbps * rateShareOf(channels)) / rateShareOf(audio.channels));
    const steady = await steadied(context, task, channels);
    await encode(
      context,
      { source: steady, audio: { ...audio, stream: 0, channels, kbps }, origin },
      path,
      onProgress,
    );
  }

  const made = { path, stream: 0, start: audio.start - origin, end: audio.end - origin };
  const similarity = await checkSound(context, 'heard', made);
  const damage = placed(seen?.undecoded ?? [], audio.start);
  return { path, proof: { channels, kbps, similarity, damage, losses: [] } };
}

/** Fails on a track that changes its format midway. It also writes what it hears, for the check. */
async function encode(
  context: MediaContext,
  { source, audio, origin }: AudioTask,
  to: string,
  onProgress: OnProgress,
): Promise<'clean' | 'complained'> {
  const { encoder, sampleRates } = AUDIO_CODEC_FACTS[audio.codec];
  const reading = ['-copyts', '-itsoffset', clock(-origin), '-max_error_rate', 1, '-reinit_filter', 0];
  const options = [
    ['-map', '[sound]', '-map_metadata', -1, '-map_chapters', -1],
    ['-c:a', encoder, '-b:a', `${audio.kbps}k`],
  ];
  let complaints = 0;
  await runFfmpeg(
    context,
    {
      inputs: [untrusted(source, reading)],
      // The last resampler keeps the format that is heard from being forced on the encoder's branch.
      graph: `[0:${audio.stream}]${FILL_GAPS},${soundFormatFilter(sampleRates, audio.channels)},asplit[sound][copy];[copy]aresample[heard]`,
      outputs: [{ to, options }, hearing('heard', ['-map', '[heard]'])],
    },
    {
      onProgress: (seconds) => onProgress(Math.min(1, seconds / (audio.end - origin))),
      onLog: () => complaints++,
    },
  );
  return complaints > 0 ? 'complained' : 'clean';
}

async function steadied(
  context: MediaContext,
  { source, audio }: AudioTask,
  channels: number,
): Promise<string> {
  const to = join(context.folder, 'steady.mka');
  const options = [
    '-map',
    `0:${audio.stream}`,
    '-avoid_negative_ts',
    'disabled',
    ...steadyOptions(0, 0, channels),
  ];
  await runFfmpeg(context, {
    inputs: [untrusted(source, ['-copyts', '-max_error_rate', 1])],
    outputs: [{ to, options }],
  });
  return to;
}
