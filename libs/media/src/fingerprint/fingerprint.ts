import { randomUUID } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Fingerprint } from '#libs/contracts';
import { clock, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { type Header, readHeader } from '../inspect/header.js';
import { chromaprint, SAMPLE_RATE } from './chromaprint.js';

/** As much as AcoustID takes. */
const MOST_SECONDS = 120;
const LEAST_SECONDS = 10;
/** Silence and a steady tone give the same few items again and again, and would match every other. */
const LEAST_DISTINCT_ITEMS = 24;

/** Undefined for a file whose audio is missing, too short or too even to be told from other audio. */
export async function takeFingerprint(
  context: MediaContext,
  path: string,
  known?: Header,
): Promise<Fingerprint | undefined> {
  const { streams, format } = known ?? (await readHeader(context, path));
  const hasAudio = streams.some(({ codec_type }) => codec_type === 'audio');
  if (!hasAudio || (format.duration ?? Infinity) < LEAST_SECONDS) return undefined;

  const samples = await decode(context, path);
  const items = await chromaprint(samples);
  if (new Set(items).size < LEAST_DISTINCT_ITEMS) return undefined;
  const seconds = format.duration ?? samples.length / SAMPLE_RATE;
  return { seconds, items: Buffer.from(items.buffer).toString('base64') };
}

async function decode(context: MediaContext, path: string): Promise<Int16Array> {
  const to = join(context.folder, `${randomUUID()}.pcm`);
  const format = ['-ac', 1, '-ar', SAMPLE_RATE, '-f', 's16le'];
  await runFfmpeg(context, {
    inputs: [untrusted(path)],
    outputs: [{ to, options: ['-map', '0:a:0', '-t', clock(MOST_SECONDS), ...format] }],
  });
  const bytes = await readFile(to);
  await rm(to);
  return new Int16Array(Uint8Array.from(bytes).buffer);
}
