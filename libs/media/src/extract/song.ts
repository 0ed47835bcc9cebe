import { join } from 'node:path';
import { clock, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';

export interface SongCut {
  readonly start: number;
  readonly end: number;
  readonly tags: Readonly<Record<string, string>>;
  readonly audioCodec: string;
}

const OPUS = { extension: 'opus', contentType: 'audio/ogg' };

/** The codecs that music players take as they are. Any other is encoded as Opus. */
const COPIED = new Map([
  ['opus', OPUS],
  ['aac', { extension: 'm4a', contentType: 'audio/mp4' }],
  ['mp3', { extension: 'mp3', contentType: 'audio/mpeg' }],
  ['vorbis', { extension: 'ogg', contentType: 'audio/ogg' }],
]);

/** A seek lands on a keyframe of the picture, so it aims early, and the output drops what comes before the song. */
const RUN_UP_SECONDS = 30;

/** Writes a stretch of a media file's sound as a tagged audio file. */
export async function extractSong(
  context: MediaContext,
  source: string,
  { start, end, tags, audioCodec }: SongCut,
): Promise<{ path: string; contentType: string }> {
  const copied = COPIED.get(audioCodec);
  const { extension, contentType } = copied ?? OPUS;
  const path = join(context.folder, `song.${extension}`);
  const seek = Math.max(0, start - RUN_UP_SECONDS);
  const options = [
    ['-ss', clock(start - seek), '-t', clock(end - start)],
    ['-map', '0:a:0', '-map_metadata', '-1', '-map_chapters', '-1'],
    copied ? ['-c:a', 'copy'] : ['-c:a', 'libopus', '-b:a', '160k', '-ac', '2'],
    ...Object.entries(tags).map(([name, text]) => ['-metadata', `${name}=${text}`]),
  ];
  await runFfmpeg(context, {
    inputs: [untrusted(source, seek > 0 ? ['-ss', clock(seek)] : [])],
    outputs: [{ to: path, options }],
  });
  return { path, contentType };
}
