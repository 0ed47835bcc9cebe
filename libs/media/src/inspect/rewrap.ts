import { join } from 'node:path';
import { untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { inspect, type Media } from './inspect.js';

/** Other formats have no index to seek by, and their timestamps may be missing or start again midway. */
export function isSeekable({ header, video }: Media): boolean {
  return !video || /^(mov|matroska),/.test(header.format.format_name);
}

/** The same main tracks, untouched, in Matroska. */
export async function rewrap(context: MediaContext, media: Media): Promise<Media> {
  const to = join(context.folder, 'rewrapped.mkv');
  const maps = [media.video, media.audio].flatMap((track) =>
    track ? ['-map', `0:${track.stream.index}`] : [],
  );
  // Matroska cannot hold the raw audio of discs, and FLAC loses none of it.
  const audio = /^pcm_(dvd|bluray)/.test(media.audio?.stream.codec_name ?? '') ? 'flac' : 'copy';
  await runFfmpeg(context, {
    inputs: [untrusted(media.path, ['-fflags', '+genpts'])],
    outputs: [{ to, options: [...maps, '-c:v', 'copy', '-c:a', audio] }],
  });
  return inspect(context, to);
}
