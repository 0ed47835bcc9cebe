import { Failure } from '#libs/contracts';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { type Header, readHeader } from './header.js';
import { inspect, type Media } from './inspect.js';

export interface Limits {
  readonly maxSeconds: number;
  /** Of the picture's longer side, in pixels. */
  readonly maxSide: number;
}

/** Formats whose header states the length. For the others ffprobe only estimates it. */
const STATES_LENGTH = /^(mov,|matroska,|flv$|flac$)/;

/** Measures a source, and refuses one that is not media, is cut short, or is past the limits. */
export async function acceptSource(
  context: MediaContext,
  path: string,
  limits: Limits,
  claimedSeconds: number | null = null,
): Promise<Media> {
  const header = await readHeader(context, path);
  refuseLarge(header, limits);
  const media = await inspect(context, path, header);
  if (!media.video && !media.audio) throw new Failure('bad_media', 'The file holds no video and no audio.');
  if (media.video?.stream.width === 0)
    throw new Failure('bad_media', 'The video in the file cannot be read.');

  const seconds = media.end - media.start;
  refuseLong(seconds, limits);
  if (STATES_LENGTH.test(header.format.format_name) && header.streams.every(isMeasured(media))) {
    refuseShort(media.end, header.format.duration ?? 0, 'its header');
  }
  refuseShort(seconds, claimedSeconds ?? 0, 'its source');
  return media;
}

/** A file's stated length is that of its longest track, which may be a subtitle or a second language. */
function isMeasured({ video, audio }: Media) {
  return (stream: Header['streams'][number]) => stream === video?.stream || stream === audio?.stream;
}

function refuseLarge({ streams, format }: Header, limits: Limits): void {
  const large = streams.find(({ width, height }) => Math.max(width, height) > limits.maxSide);
  if (large) {
    throw new Failure(
      'too_large',
      `The picture is ${large.width}×${large.height}, and REPRISE_TRANSCODE_MAX_SIDE allows ${limits.maxSide} a side.`,
    );
  }
  if (STATES_LENGTH.test(format.format_name)) refuseLong(format.duration ?? 0, limits);
}

function refuseLong(seconds: number, { maxSeconds }: Limits): void {
  if (seconds <= maxSeconds) return;
  throw new Failure(
    'too_large',
    `The video lasts ${Math.ceil(seconds)} s, and REPRISE_TRANSCODE_MAX_SECONDS allows ${maxSeconds}.`,
  );
}

/** Sites round their lengths, and a last frame may be held for a while. */
export function fallsShort(seconds: number, expected: number): boolean {
  return expected - seconds > Math.max(3, expected * 0.05);
}

function refuseShort(seconds: number, expected: number, witness: string): void {
  if (!fallsShort(seconds, expected)) return;
  throw new Failure(
    'incomplete',
    `The file holds ${seconds.toFixed(1)} s, but ${witness} says ${expected.toFixed(1)} s. Fetch or upload it again.`,
  );
}
