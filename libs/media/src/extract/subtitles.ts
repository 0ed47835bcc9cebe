import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { clock, type Input, type Options, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Stream } from '../inspect/header.js';
import type { Media } from '../inspect/inspect.js';

/** These place, colour and time each syllable, which WebVTT cannot. */
const STYLED_CODECS = ['ass', 'ssa'];
/** The others are pictures, as on discs. */
const TEXT_CODECS = [...STYLED_CODECS, 'subrip', 'webvtt', 'mov_text', 'text'];
const MOST_SUBTITLES = 50;
const MOST_FONTS = 200;
const FONT_TYPES = ['ttf', 'otf', 'ttc', 'woff', 'woff2'];

export const ASS_TYPE = 'text/x-ssa';

export function subtitlesIn({ header }: Media): Stream[] {
  return header.streams.filter(({ codec_name }) => TEXT_CODECS.includes(codec_name)).slice(0, MOST_SUBTITLES);
}

export function fontsIn({ header }: Media): Stream[] {
  return header.streams.filter((stream) => fontTypeOf(stream)).slice(0, MOST_FONTS);
}

function fontTypeOf({ codec_type, codec_name, tags }: Stream): string | undefined {
  if (codec_type !== 'attachment') return undefined;
  const names = [
    extname(tags.filename ?? '')
      .slice(1)
      .toLowerCase(),
    codec_name,
  ];
  return names.find((name) => FONT_TYPES.includes(name));
}

/** Writes a subtitle track of a media file as WebVTT, and a styled one also as it is. */
export async function extractSubtitle(
  context: MediaContext,
  media: Media,
  { index, codec_name }: Stream,
): Promise<{ path: string; contentType: string }[]> {
  const input = untrusted(media.path, ['-copyts', '-itsoffset', clock(-media.start)]);
  if (!STYLED_CODECS.includes(codec_name)) {
    return [{ path: await write(context, input, index, 'vtt'), contentType: 'text/vtt' }];
  }
  const path = await write(context, input, index, 'ass', ['-c', 'copy']);
  return [
    { path: await convertSubtitle(context, path), contentType: 'text/vtt' },
    { path, contentType: ASS_TYPE },
  ];
}

/** Writes the fonts that are attached to a media file, under names of our own. */
export async function extractFonts(
  context: MediaContext,
  media: Media,
): Promise<{ path: string; contentType: string }[]> {
  const fonts = fontsIn(media).map((stream) => {
    const type = fontTypeOf(stream);
    const path = join(context.folder, `${randomUUID()}.${type}`);
    return { index: stream.index, path, contentType: `font/${type === 'ttc' ? 'collection' : type}` };
  });
  if (fonts.length === 0) return [];
  const dumps = fonts.map(({ index, path }) => [`-dump_attachment:${index}`, path]);
  await runFfmpeg(context, {
    inputs: [untrusted(media.path, dumps)],
    outputs: [{ to: '-', options: ['-f', 'ffmetadata'] }],
  });
  return fonts.map(({ path, contentType }) => ({ path, contentType }));
}

/** Writes a subtitle file as WebVTT, and resolves to its path. */
export async function convertSubtitle(context: MediaContext, path: string): Promise<string> {
  // Latin-1 leaves every byte as it is, whatever the text's own encoding.
  const words = join(context.folder, randomUUID());
  await writeFile(words, withoutDrawings(await readFile(path, 'latin1')), 'latin1');
  return write(context, untrusted(words, [], 'webvtt,srt,ass,lrc'), 0, 'vtt');
}

/** After `\p1`, the text of an ASS event is the outline of a shape, which ffmpeg would pass on as words. */
export function withoutDrawings(script: string): string {
  return script.replace(/^(Dialogue:(?:[^,\n]*,){9})(.*)$/gm, (_, fields: string, text: string) => {
    let isDrawing = false;
    const parts = text.split(/(\{[^{}]*\})/).filter((part, at) => {
      if (at % 2 === 0) return !isDrawing;
      const scale = [...part.matchAll(/\\p(\d+)/g)].at(-1)?.[1];
      if (scale !== undefined) isDrawing = Number(scale) > 0;
      return true;
    });
    const hasWords = parts.some((part) => part.trim() && !part.startsWith('{'));
    return hasWords ? fields + parts.join('') : '';
  });
}

async function write(
  context: MediaContext,
  input: Input,
  stream: number,
  extension: string,
  options: Options = [],
): Promise<string> {
  const to = join(context.folder, `${randomUUID()}.${extension}`);
  await runFfmpeg(context, {
    inputs: [input],
    outputs: [{ to, options: ['-map', `0:${stream}`, ...options] }],
  });
  return to;
}
