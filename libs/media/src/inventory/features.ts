import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { KEEP_TIMES } from '../check/glimpses.js';
import { untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Stream } from '../inspect/header.js';
import type { Media } from '../inspect/inspect.js';

/** Past this length, a picture that can be transparent is taken to be so, without decoding it all. */
const LOOKED_AT_SECONDS = 60;
const WITH_ALPHA = /^(yuva|ya\d|gbrap|rgba|bgra|argb|abgr)/;
const TRANSPARENCY = 'transparency';

const sideData = ({ side_data_list }: Stream, type: string) =>
  side_data_list.find(({ side_data_type }) => side_data_type === type);

/** What a picture can have besides its pixels, by the name that a warning gives it. */
const FEATURES: Record<string, (stream: Stream) => boolean> = {
  [TRANSPARENCY]: ({ pix_fmt, tags }) => WITH_ALPHA.test(pix_fmt) || tags.alpha_mode === '1',
  '360° projection': (stream) => sideData(stream, 'Spherical Mapping') !== undefined,
  '3D layout': (stream) => !['2D', 'unspecified'].includes(sideData(stream, 'Stereo 3D')?.type ?? '2D'),
  // Its other kinds lie on top of an ordinary picture, which is whole without them.
  'Dolby Vision colour': (stream) =>
    sideData(stream, 'DOVI configuration record')?.dv_bl_signal_compatibility_id === 0,
};

export function featuresOf({ video }: Media): string[] {
  return Object.entries(FEATURES).flatMap(([name, isIn]) => (video && isIn(video.stream) ? [name] : []));
}

/** Every GIF and many screen recordings have room for transparency, and leave it unused. */
export async function featuresInUse(context: MediaContext, media: Media): Promise<string[]> {
  const { video, path } = media;
  const features = featuresOf(media);
  if (!video || !WITH_ALPHA.test(video.stream.pix_fmt) || video.end - video.start > LOOKED_AT_SECONDS)
    return features;

  const to = join(context.folder, 'alpha.pixels');
  const filters = 'format=rgba,alphaextract,scale=64:64:flags=area';
  const options = ['-map', `0:${video.stream.index}`, '-vf', filters, ...KEEP_TIMES, '-f', 'rawvideo'];
  await runFfmpeg(context, { inputs: [untrusted(path)], outputs: [{ to, options }] });
  const isOpaque = (await readFile(to)).every((level) => level === 255);
  return features.filter((name) => name !== TRANSPARENCY || !isOpaque);
}
