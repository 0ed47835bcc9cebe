import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Failure } from '#libs/contracts';
import { clock, type Options, type Output, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Span } from '../inspect/timeline.js';
import { HEARD_RATE, soundSimilarity } from './spectrogram.js';

/** Encoding stays well above this even for noise, and a pitch that is a tenth off falls well below. */
const LEAST_SIMILARITY = 0.6;
const SAMPLE_SECONDS = 2;
const MOST_SAMPLES = 5;
/** Timestamps may stray by a tenth of a second before a gap is filled. */
const SLACK_SECONDS = 0.128;
/** A decoder needs this long after a seek to sound right. */
const RUN_UP_SECONDS = 0.5;

/** Fills a late start and any gaps with silence, which keeps the sound with the picture. */
export const FILL_GAPS = 'aresample=async=1:first_pts=0';

/** An output that writes, for `checkSound`, the sound that `options` select. */
export function hearing(name: string, options: Options): Output {
  return { to: `${name}.pcm`, options: [...options, '-ac', 1, '-ar', HEARD_RATE, '-f', 's16le'] };
}

/**
 * Decodes a track at several times from its start to its end, and holds each against what was heard of its source
 * under `name`, on the same clock. Returns the lowest similarity found.
 */
export async function checkSound(
  context: MediaContext,
  name: string,
  made: Span & { path: string; stream: number },
): Promise<number> {
  const samples = samplesOf(made);
  await runFfmpeg(context, {
    inputs: samples.map(({ start }) =>
      untrusted(made.path, [
        ['-copyts', '-itsoffset', clock(-start), '-max_error_rate', 1],
        start > RUN_UP_SECONDS
          ? ['-seek_timestamp', 1, '-noaccurate_seek', '-ss', clock(start - RUN_UP_SECONDS)]
          : [],
      ]),
    ),
    outputs: samples.map(({ start, end }, at) =>
      hearing(`sample-${at}`, [
        '-map',
        `${at}:${made.stream}`,
        '-af',
        `${FILL_GAPS},atrim=end=${clock(end - start)}`,
      ]),
    ),
  });

  let lowest = 1;
  for (const [at, { start, end }] of samples.entries()) {
    const similarity = soundSimilarity(
      await readSound(context, name, start - SLACK_SECONDS, end - start + 2 * SLACK_SECONDS),
      await readSound(context, `sample-${at}`, 0, end - start),
    );
    if (similarity < LEAST_SIMILARITY) {
      throw new Failure(
        'bad_media',
        `The sound from ${start.toFixed(1)} s to ${end.toFixed(1)} s is not like its source (similarity ${similarity.toFixed(2)}).`,
      );
    }
    lowest = Math.min(lowest, similarity);
  }
  await rm(join(context.folder, `${name}.pcm`));
  return lowest;
}

function samplesOf(track: Span): Span[] {
  const start = Math.max(0, track.start);
  const seconds = Math.max(0.1, track.end - start);
  const count = Math.min(MOST_SAMPLES, Math.max(1, Math.round(seconds / SAMPLE_SECONDS)));
  const length = Math.min(SAMPLE_SECONDS, seconds);
  const step = (seconds - length) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, at) => ({
    start: start + at * step,
    end: start + at * step + length,
  }));
}

/** What lies outside the file is silence. */
async function readSound(
  { folder }: MediaContext,
  name: string,
  start: number,
  seconds: number,
): Promise<Int16Array> {
  const samples = new Int16Array(Math.round(seconds * HEARD_RATE));
  const first = Math.round(start * HEARD_RATE);
  const inside = samples.subarray(Math.max(0, -first));
  const file = await open(join(folder, `${name}.pcm`));
  await file.read(inside, 0, inside.byteLength, 2 * Math.max(0, first)).finally(() => file.close());
  return samples;
}
