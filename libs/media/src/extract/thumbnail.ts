import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pictureFilters } from '../encode/filters.js';
import { clock, type Input, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Stream } from '../inspect/header.js';
import type { Media } from '../inspect/inspect.js';
import { pictureFor } from '../recipe/picture.js';

const HEIGHT = 720;
/** Videos tend to open on black, or on a title. */
const PLACE = 0.2;

/** A JPEG of the file's cover, or else of a frame. Audio without a cover has none. */
export async function extractThumbnail(context: MediaContext, media: Media): Promise<string | undefined> {
  const cover = media.header.streams.find(({ disposition }) => disposition.attached_pic);
  if (cover) return snapshot(context, untrusted(media.path), cover);
  if (!media.video) return undefined;

  const { keyframes, start, end, stream } = media.video;
  const time = keyframes.find((keyframe) => keyframe >= start + (end - start) * PLACE);
  const seek = time === undefined ? [] : ['-seek_timestamp', 1, '-noaccurate_seek', '-ss', clock(time)];
  return snapshot(context, untrusted(media.path, seek), stream);
}

async function snapshot(context: MediaContext, input: Input, stream: Stream): Promise<string | undefined> {
  const to = join(context.folder, 'thumbnail.jpg');
  const filters = [
    ...pictureFilters(pictureFor(stream, 'h264', HEIGHT)),
    // JPEG knows only these colours.
    'scale=out_range=pc:out_color_matrix=bt601',
    'format=yuvj420p',
  ];
  const options = ['-map', `0:${stream.index}`, '-vf', filters.join(','), '-fps_mode', 'passthrough'];
  await runFfmpeg(context, {
    inputs: [input],
    outputs: [{ to, options: [...options, '-frames:v', 1, '-q:v', 4, '-update', 1] }],
  });
  return existsSync(to) ? to : undefined;
}
