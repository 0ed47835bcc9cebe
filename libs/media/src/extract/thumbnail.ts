import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { clock, type Input, untrusted } from '../ffmpeg/command.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Workshop } from '../ffmpeg/workshop.js';
import type { Stream } from '../inspect/header.js';
import type { Media } from '../inspect/inspect.js';
import { pictureFilters } from '../encode/filters.js';
import { pictureFor } from '../plan/picture.js';

const HEIGHT = 720;
/** Videos tend to open on black, or on a title. */
const PLACE = 0.2;

const SIGNATURES = [
  { pattern: /^ffd8ff/, contentType: 'image/jpeg' },
  { pattern: /^89504e47/, contentType: 'image/png' },
  { pattern: /^52494646.{8}57454250/, contentType: 'image/webp' },
  { pattern: /^47494638/, contentType: 'image/gif' },
  { pattern: /^.{8}6674797061766966/, contentType: 'image/avif' },
];
export const SIGNATURE_BYTES = 12;

/** What kind of picture a file is, by its first bytes, if it is one that browsers show. */
export function pictureTypeOf(head: Buffer): string | undefined {
  return SIGNATURES.find(({ pattern }) => pattern.test(head.toString('hex')))?.contentType;
}

/** A JPEG of the file's cover, or else of a frame. Audio without a cover has none. */
export async function extractThumbnail(shop: Workshop, media: Media): Promise<string | undefined> {
  const cover = media.header.streams.find(({ disposition }) => disposition.attached_pic);
  if (cover) return snapshot(shop, untrusted(media.path), cover);
  if (!media.video) return undefined;

  const { keyframes, start, end, stream } = media.video;
  const time = keyframes.find((keyframe) => keyframe >= start + (end - start) * PLACE);
  const seek = time === undefined ? [] : ['-seek_timestamp', 1, '-noaccurate_seek', '-ss', clock(time)];
  return snapshot(shop, untrusted(media.path, seek), stream);
}

async function snapshot(shop: Workshop, input: Input, stream: Stream): Promise<string | undefined> {
  const to = join(shop.folder, 'thumbnail.jpg');
  const filters = [
    ...pictureFilters(pictureFor(stream, 'h264', HEIGHT)),
    // JPEG knows only these colours.
    'scale=out_range=pc:out_color_matrix=bt601',
    'format=yuvj420p',
  ];
  const options = ['-map', `0:${stream.index}`, '-vf', filters.join(','), '-fps_mode', 'passthrough'];
  await runFfmpeg(shop, {
    inputs: [input],
    outputs: [{ to, options: [...options, '-frames:v', 1, '-q:v', 4, '-update', 1] }],
  });
  return existsSync(to) ? to : undefined;
}
