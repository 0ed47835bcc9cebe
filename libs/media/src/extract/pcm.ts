import { randomUUID } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { clock, untrusted } from '../ffmpeg/command.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Workshop } from '../ffmpeg/workshop.js';
import { readHeader } from '../inspect/header.js';

export interface PcmOptions {
  readonly sampleRate: number;
  /** The samples are held in memory, so only this much of the start is decoded. */
  readonly maxSeconds: number;
}

/** A file's audio as mono 16-bit samples. A silent video has none. */
export async function decodePcm(shop: Workshop, path: string, options: PcmOptions): Promise<Int16Array> {
  const { streams } = await readHeader(shop, path);
  if (!streams.some(({ codec_type }) => codec_type === 'audio')) return new Int16Array();

  const to = join(shop.folder, `${randomUUID()}.pcm`);
  const format = ['-ac', 1, '-ar', options.sampleRate, '-f', 's16le'];
  await runFfmpeg(shop, {
    inputs: [untrusted(path)],
    outputs: [{ to, options: ['-map', '0:a:0', '-t', clock(options.maxSeconds), ...format] }],
  });
  const bytes = await readFile(to);
  await rm(to);
  return new Int16Array(Uint8Array.from(bytes).buffer);
}
