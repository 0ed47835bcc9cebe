import { clock, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import type { Media } from '../inspect/inspect.js';

const SAMPLE_SECONDS = 1;
/** Where the samples begin, as shares of the keyframes. */
const PLACES = [0, 0.5, 0.99];

/** Decodes samples of a video that is only copied, which nothing else would ever decode. */
export async function checkDecodes(context: MediaContext, { path, video }: Media): Promise<void> {
  if (!video) return;
  const { keyframes, stream } = video;
  const starts = new Set(
    PLACES.map((place) => keyframes[Math.floor(place * keyframes.length)] ?? video.start),
  );
  const inputs = [...starts].map((start) =>
    untrusted(path, [
      ['-xerror', '-t', SAMPLE_SECONDS],
      ...(start > video.start ? ['-seek_timestamp', 1, '-ss', clock(start)] : []),
    ]),
  );
  const maps = inputs.flatMap((_, index) => ['-map', `${index}:${stream.index}`]);
  await runFfmpeg(context, { inputs, outputs: [{ to: '-', options: [...maps, '-f', 'null'] }] });
}
