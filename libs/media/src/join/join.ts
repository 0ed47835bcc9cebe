import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Container } from '#libs/formats';
import { clock, type Input, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { audioOf } from '../inspect/inspect.js';
import { type AudioRecipe, type Chunk, chunksOf, type Recipe } from '../recipe/recipe.js';

interface Muxer {
  readonly options: readonly (string | number)[];
  /** The codec in which it embeds them, if it can. */
  readonly subtitles: string | undefined;
  /** Its content type with a picture, and without one. */
  readonly video: string;
  readonly audio: string;
}

/** The index goes to the front, so that a browser can seek without first fetching the end. */
const MUXERS: Record<Container, Muxer> = {
  webm: { options: ['-cues_to_front', 1], subtitles: 'webvtt', video: 'video/webm', audio: 'audio/webm' },
  mp4: {
    // ffmpeg counts the boxes that mark a 360° or 3D picture as unofficial.
    options: ['-movflags', '+faststart', '-strict', 'unofficial'],
    subtitles: 'mov_text',
    video: 'video/mp4',
    audio: 'audio/mp4',
  },
  opus: { options: [], subtitles: undefined, video: 'audio/ogg', audio: 'audio/ogg' },
};

/** Files in the job's folder. */
export interface Pieces {
  /** Read only for a track that is copied. */
  readonly source: string;
  readonly chunks: readonly string[];
  /** By the track's place in the recipe. */
  readonly audio?: readonly (string | undefined)[];
  readonly subtitles: readonly { path: string; language?: string }[];
  readonly tagSheet: string;
}

export function contentTypeOf({ container, video }: Recipe): string {
  return MUXERS[container][video ? 'video' : 'audio'];
}

export function holdsSubtitles({ container }: Recipe): boolean {
  return MUXERS[container].subtitles !== undefined;
}

/** Puts the tracks into one file, encoding nothing. Resolves to its path. */
export async function joinPieces(context: MediaContext, recipe: Recipe, pieces: Pieces): Promise<string> {
  const to = join(context.folder, `media.${recipe.container}`);
  const container = MUXERS[recipe.container];
  await writeFile(join(context.folder, 'tags.txt'), pieces.tagSheet);
  await writeFile(join(context.folder, 'chunks.txt'), chunkList(chunksOf(recipe), pieces.chunks));

  const tracks = tracksOf(recipe, pieces);
  const inputs = [
    { from: 'tags.txt', options: ['-copyts', '-f', 'ffmetadata'] },
    ...tracks.map(({ input }) => input),
  ];
  const options = [
    ...tracks.flatMap(({ stream }, index) => ['-map', `${index + 1}:${stream}`]),
    ['-map_metadata', 0, '-map_chapters', 0, '-c', 'copy'],
    ...(container.subtitles ? ['-c:s', container.subtitles] : []),
    ...audioOf(recipe).flatMap(audioTags),
    ...pieces.subtitles.flatMap(({ language }, index) => subtitleTags(index, language)),
    ...container.options,
  ];
  await runFfmpeg(context, { inputs, outputs: [{ to, options }] });
  return to;
}

function tracksOf(recipe: Recipe, pieces: Pieces): { input: Input; stream: number }[] {
  const { video, origin } = recipe;
  const copied = (stream: number) => ({
    input: untrusted(pieces.source, ['-itsoffset', clock(-origin)]),
    stream,
  });
  const chunks = (start: number) => ({
    from: 'chunks.txt',
    options: ['-f', 'concat', '-auto_convert', 0, '-itsoffset', clock(start - origin)],
  });
  return [
    video && (video.action === 'copy' ? copied(video.stream) : { input: chunks(video.start), stream: 0 }),
    ...audioOf(recipe).map(({ stream }, index) => {
      const encoded = pieces.audio?.[index];
      return encoded ? { input: untrusted(encoded), stream: 0 } : copied(stream);
    }),
    ...pieces.subtitles.map(({ path }) => ({ input: untrusted(path, [], 'webvtt'), stream: 0 })),
  ].filter((track) => track !== undefined);
}

/** Each chunk is placed by the source's timestamps. Summing the chunks' own durations would drift. */
function chunkList(chunks: readonly Chunk[], paths: readonly string[]): string {
  const rounded = (seconds: number) => Math.round(seconds * 1000) / 1000;
  const entries = paths.map((path, index) => {
    const { start = 0, end = 0 } = chunks[index] ?? {};
    return `file ${basename(path)}\nduration ${clock(rounded(end) - rounded(start))}\n`;
  });
  return entries.join('');
}

function audioTags({ language, title }: AudioRecipe, index: number): string[] {
  // Players of MP4 show a track's handler as its name.
  const tags = Object.entries({ language, title, handler_name: title });
  return [
    `-disposition:a:${index}`,
    index === 0 ? 'default' : '0',
    ...tags.flatMap(([name, tag]) => (tag ? [`-metadata:s:a:${index}`, `${name}=${tag}`] : [])),
  ];
}

function subtitleTags(index: number, language = 'und'): string[] {
  // MP4 takes only three-letter codes as a language, so the track is also named by it.
  return ['language', 'handler_name'].flatMap((tag) => [`-metadata:s:s:${index}`, `${tag}=${language}`]);
}
