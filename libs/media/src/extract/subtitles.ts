import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { clock, type Input, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Stream } from '../inspect/header.js';
import type { Media } from '../inspect/inspect.js';

/** The others are pictures, as on discs. */
const TEXT_CODECS = ['ass', 'ssa', 'subrip', 'webvtt', 'mov_text', 'text'];
const MOST_SUBTITLES = 50;

export function subtitlesIn({ header }: Media): Stream[] {
  return header.streams.filter(({ codec_name }) => TEXT_CODECS.includes(codec_name)).slice(0, MOST_SUBTITLES);
}

/** Writes a subtitle track of a media file as WebVTT, and resolves to its path. */
export function extractSubtitle(context: MediaContext, media: Media, { index }: Stream): Promise<string> {
  return toWebVtt(context, untrusted(media.path, ['-copyts', '-itsoffset', clock(-media.start)]), index);
}

/** Writes a subtitle file as WebVTT, and resolves to its path. */
export function convertSubtitle(context: MediaContext, path: string): Promise<string> {
  return toWebVtt(context, untrusted(path, [], 'webvtt,srt,ass,lrc'), 0);
}

async function toWebVtt(context: MediaContext, input: Input, stream: number): Promise<string> {
  const to = join(context.folder, `${randomUUID()}.vtt`);
  await runFfmpeg(context, { inputs: [input], outputs: [{ to, options: ['-map', `0:${stream}`] }] });
  return to;
}
